
## Contours

several_layers = кілька шарів
gaps_were_closed = Розриви між ділянками замкнено; найширший в одиницях кресленика: { $widest_gap }.
contours_fork = Місць, де сходиться більше двох ділянок: { $count }. Там контури йдуть найпрямішим шляхом.

## Dxf: entities

file_is_cut_short_here = тут файл обривається посеред розділу
unlikely_unit_is_ignored = У файлі вказано одиницю, неможливу для кресленика інструмента (код { $code }); її не враховано.
has_no_entities_section = у файлі немає розділу ENTITIES, тож це не кресленик DXF або його обірвано
skipped_without_radius = { $kind } нульового радіуса
its_radius_must_be_above_zero = радіус має бути більшим за нуль, а не { $radius }
skipped_polyline_mesh = сітка POLYLINE
skipped_out_of_plane = { $kind } поза площиною кресленика
drawing_has_too_many_pieces = кількість ділянок у кресленику перевищує межу { $limit }
skipped_in_paper_space = { $kind } у просторі аркуша
skipped_hidden = прихований об'єкт { $kind }
skipped_missing_block = INSERT відсутнього блока { $name }
skipped_external_reference = зовнішнє посилання { $name }
blocks_are_nested_too_deeply = глибина вкладення блоків перевищує { $limit }, або блок { $name } містить сам себе

## Dxf: nurbs

spline_has_too_few_control_points = сплайн степеня { $degree } не може мати таку кількість керівних точок: { $count }
spline_needs_rising_knots = потрібно вузлів у порядку зростання: { $needed }, а є { $count }
spline_needs_positive_weights = для кожної керівної точки потрібна одна додатна вага
spline_has_no_points = немає ні керівних точок, ні двох визначальних

## Dxf: records

group_is_not_number = група { $code } має бути числом, а не `{ $text }`
group_is_missing = бракує групи { $code }
point_lacks_its_x_or_its_y = точці бракує координати x або y
file_ends_within_value = байт { $offset }: файл закінчується посеред значення
byte_offset = байт { $offset }
expected_group_code = рядок { $line }: очікувався код групи DXF, а знайдено `{ $found }`
file_ends_before_value = рядок { $line }: файл закінчується перед значенням групи { $code }

## Export: dressing

dresser_cannot_enter_ring = правильний інструмент такого розміру не ввійде в кільце
dresser_centre_is_programmed = { $name }: програмується центр правильного інструмента радіусом { $radius }, з точністю { $within }; зарізи перевірено.
x0_is_on_tool_axis = X0 лежить на осі інструмента, а Z0 є нулем його профілю.
x_and_y_are_those_of_curve = X і Y є власними координатами кривої.
dresser_enters_ring_along_its_axis = Правильний інструмент входить у кільце вздовж осі, від Z = { $z }.
dresser_cannot_reach_profile = правильний інструмент такого розміру взагалі не дістає до профілю
dresser_is_too_blunt = Попередження: радіус правильного інструмента завеликий для заглибини поблизу { $place }, там лишається недоріз { $uncut }.
dresser_would_gouge = правильний інструмент заріже профіль ({ $name }) на { $depth }; візьміть менший
profile_overhangs_its_end = профіль ({ $name }) нависає над власним кінцем, тому правильний інструмент не може підійти до нього по прямій
largest_dresser_radius = Найбільший радіус, що вписується, — { $radius }.

## Export

format_dxf = Відрізки й дуги
format_csv = Точки й нормалі або таблиця координат осей
format_g_code = G-код правильного інструмента або руху
set_up_sheet = Карта налагодження
format_picture = Зображення
format_gif = Анімація руху
format_stl = Замкнена сітка
format_step = Тіло з точними поверхнями
mpf_needs_siemens = файл такого виду призначено для системи Siemens; виберіть цей діалект або інше розширення
curve_is_empty = { $name }: порожньо, тож експортувати нічого.
this_body_is_no_sweep = це тіло не утворене рухом одного профілю, тому твердотільної моделі для експорту немає; його перерізи можна експортувати як криві
wrote_lines_and_arcs = { $name }: відрізків і дуг — { $count }, з допуском { $within }.
r12_cannot_state_unit = R12 не вказує одиниць; креслення подано в міліметрах.
do_not_use_file = УВАГА, не використовуйте: { $finding }
wrote_points = { $name }: точок — { $count }, у міліметрах.
unknown_extension_word = розширення
unknown_curve_word = крива
unknown_body_word = тіло
unknown_plot_word = графік
too_many_triangles = знадобилося б понад шість мільйонів трикутників; збільште допуск
cannot_make_mesh = не вдається створити сітку: { $error }

## Export: program

z0_is_level_of_cut = Z0 є рівнем різання. Інструмент переміщується на Z = { $height }, і це має бути вище деталі.
tool_first_goes_to = Спершу інструмент іде в { $letter } = { $position }, і це має бути поза заготовкою та затискачами.
feeds_follow_schedule = Подачі й частоти шпинделя взято з графіка дослідження, а не з верстата.
x_is_diameter = X є діаметром.
x_is_radius = X є радіусом.
signs_follow_iso_841 = Знаки відповідають ISO 841: слово задає рух інструмента відносно заготовки, тож за +C стіл обертається за годинниковою стрілкою.
feeds_are_inverse_times = Подачі задано оберненим часом (G93) для { $feed } мм/хв по деталі.
blocks_have_machine_letters = У тексті вище стандартні літери. У кадрах власні літери верстата: { $list }.
program_calls_no_tool = Програма не викликає ні інструмента, ні зміщень і не має корекції на радіус: спершу задайте нуль і довжину інструмента.
program_does_not_start_spindle = Програма не вмикає шпиндель.
written_for_linuxcnc = Записано для LinuxCNC; лише його інтерпретатор читав такі програми. Спершу виконайте її вхолосту.
untried_on_control = Жодна система { $control } не читала таких програм, лише інтерпретатор LinuxCNC. Спершу виконайте її вхолосту.
rounding_exceeds_tolerance = Увага: округлення зміщує точки до { $rounding }, а траєкторія має бути в межах { $tolerance }. Візьміть більше знаків.
only_x_can_be_diameter = діаметром може бути лише X; програмуйте радіус або залиште літеру X

## Export: report

cannot_make_pdf = не вдається створити PDF: { $why }
no_page_size = немає розміру сторінки
report_footer = Axode { $version }, сторінка { $number } з { $count }
findings = Зауваження
report_no_findings = Немає.
inputs_and_setting = Вихідні дані й налагодження
results = Результати
drawings = Кресленики
report_given_profile = Заданий профіль: ділянка, x і y її кінця, радіус, тип
only_first_pieces_are_listed = Наведено лише перші ділянки: { $listed } із { $count }.
inches = Дюйми
millimetres = Міліметри
report_coordinates = Координати ({ $name }): точка, x, y, нормаль, чим утворена
report_start_of_profile = початок
formed_by_edge = кромка
formed_by_face = торець
report_is_in_millimetres = Міліметри та градуси від +x. Хорди між цими точками відхиляються не більше ніж на { $sag }.
report_is_in_inches = Дюйми та градуси від +x. Хорди між цими точками відхиляються не більше ніж на { $sag }.

## Import: fitting

table_goes_all_way_round = Таблиця охоплює повний оберт, тому її останню точку з’єднано з першою.
contour_has_no_length = контур має нульову довжину
half_profile_must_end_on_axis = для віддзеркалення профіль має закінчуватися на x = 0, а його ближчий кінець лежить на x = { $x }; перенесіть початок координат
fitted_points = Апроксимовано точок: { $count }, з допуском { $within }; збережено зламів: { $corners }; найбільше відхилення { $residual }.
curve_departs_from_chords = Між точками крива відходить від їхніх хорд щонайбільше на { $departure }, поблизу { $place }.
points_are_too_few = Попередження: точок замало, щоб визначити криву. Якщо малися на увазі прямі, з’єднайте точки хордами.

## Import

contour_is_too_large = за вибраних одиниць ({ $unit }) розмір контуру { $size }, а межа — { $limit } (див. --units)
size_is_unlikely = Попередження: за вибраних одиниць ({ $unit }) розмір профілю становить { $size }, що малоймовірно; перевірте одиниці.
small_part_has_no_unit = Увага: у файлі не вказано одиниць, а в міліметрах деталь має лише { $size } у поперечнику.
converted_from_unit = Одиниці ({ $unit }) перераховано; розмір профілю — { $size }.
sheet_states_scale = Попередження: на аркуші є напис { $scale }. Лінії взято в натуральну величину; якщо це не так, задайте масштаб.
took_contour = Узято контур { $number } з { $count }: { $contour }.
teeth_and_diameters = Кількість зубів: { $count }. Діаметри від { $least } до { $greatest }.

## Import: options

unit_thousandths_of_inch = тисячні дюйма
give_numbers_with_commas = задайте числа через кому, усього { $count }
unit_micrometres = мікрометри
unit_millimetres = міліметри
unit_centimetres = сантиметри
unit_metres = метри
unit_inches = дюйми
unit_feet = фути

## Import: sheet

contour_layer = шар { $layer }
contour_extent = { $width } × { $height } від { $corner }
contour_is_auxiliary = допоміжна лінія
file_is_empty = файл порожній
is_old_excel_workbook = це книга Excel старого формату; збережіть її як .xlsx або .csv
is_dwg_drawing = це кресленик DWG; збережіть його як DXF
skipped_item = { $count } × { $name }
skipped_items = Пропущено: { $items }.
skipped_duplicate = дублікат
contour_is_closed = замкнений
contour_is_open = незамкнений
contour_points =
    { $count } { $count ->
        [one] точка
        [few] точки
       *[many] точок
    }
contour_pieces =
    { $count } { $count ->
        [one] ділянка
        [few] ділянки
       *[many] ділянок
    }

## Import: survey

role_frame = рамка
role_title_block = основний напис
role_circle = коло
role_toothed = зубів: { $count }
role_bore = отвір
role_auxiliary_lines = осьові та допоміжні лінії
role_single_lines = окремі відрізки
passed_over = Не взято до уваги: { $others }.
contour_may_be_bore = Попередження: контур охоплений більшим колом, тож це може бути отвір. Ця схема обробляє деталь іззовні.
holds_no_lines = у файлі немає відрізків, дуг, поліліній чи сплайнів.
role_circles = кола
more_contours = і ще { $count }
no_such_contour = такого контуру чи шару немає. Файл містить:
several_contours_suit = підходять кілька контурів ({ $count }); виберіть один (--contour N або --layer NAME) або закрийте розриви, якщо це має бути один контур:

## Import: extraction

no_teeth_repeat_round_it = Зубів, що повторюються по колу, немає.
stretch_has_no_length = обидві точки лежать в одному місці контуру
no_such_space_or_tooth = такого немає: контур має їх { $count }
axis_is_not_marked = Попередження: вісь деталі на аркуші не позначено, тому збережено початок координат аркуша.
axis_is_ambiguous = вісь може бути в { $one } або в { $other }; задайте її як початок координат
axis_is_at_mark = Вісь — у точці { $at }, позначеній на кресленику.
axis_runs_along_x = Вісь іде вздовж x через { $at }.
range_of_diameters = Діаметри від { $least } до { $greatest }.
the_pitch_is = Крок дорівнює { $pitch }.
point_became_origin = Точка { $at } стала початком координат.
pitch_line_halves_pitch = Початкову пряму взято там, де зуб і западина мають однакову ширину.
pitch_line_misses_teeth = Попередження: початкова пряма y = 0 не перетинає зубів; поставте на неї початок координат.
origin_is_off_axis = він лежить за { $distance } від точки { $at }, навколо якої повторюються зуби; не задавайте його, щоб узяти цю вісь, або виберіть ділянку
axis_is_at_origin = Вісь — у початку координат, { $at }.
axis_is_at_centre_lines = Вісь — у точці { $at }, де перетинаються осьові лінії.
axis_is_at_circle = Вісь — у точці { $at }, центрі одного з кіл кресленика.
axis_is_shown_by_outline = Вісь — у точці { $at }, як видно із самого контуру.
spaces_do_not_repeat = Попередження: западини (їх { $found }) не повторюються, тому кількість зубів не визначено.
teeth_and_their_errors = Кількість зубів — { $count }; вони різняться щонайбільше на { $pitch_error } за кроком і на { $shape_error } за формою.
spaces_are_counted_in_groups = Увага: його западини ({ $found }) не всі однакові, тому їх пораховано групами: { $count }.
space_is_missing = Попередження: накреслено западин лише { $found }, тобто зуб або западину пропущено.
teeth_are_uneven = Попередження: зуби нерівномірні. Одна взята западина представляє всі, розставлені рівномірно.
nothing_shows_axis = ніщо не вказує, де вісь контуру; задайте її як початок координат
turned_to_face_tool = Профіль повернуто на { $angle } до інструмента.
relief_is_left_out = Задню поверхню зуба не взято, а спинку канавки продовжено по прямій до кола заготовки.
lands_are_left_out = Стрічки на колі заготовки не взято.
took_tooth = Узято зуб { $number } з { $count }.
took_space = Узято западину { $number } з { $count }.
lower_wall_is_extended = Один край лежить на { $height } нижче за другий, тому його стінку продовжено по прямій до того самого кола.
stated_count_differs = задано { $stated }, а на кресленику { $found }; не задавайте це число або виправте кресленик
old_count_stays = Попередження: `{ $name }` лишається { $old }; задайте інше число, якщо це не так.
upper_side_has_no_tooth = верхня сторона контуру не має жодного цілого зуба чи западини; поверніть або переверніть його чи виберіть ділянку
lower_side_has_no_tooth = нижня сторона контуру не має жодного цілого зуба чи западини; поверніть або переверніть його чи виберіть ділянку

## Polar

polar_radius_is_not_positive = Увага: є радіус, що дорівнює 0 або менший. Якщо в стовпці підйом кулачка, додайте до нього радіус базового кола.
rows_were_taken_as_dwell = Віддалені рядки з одним радіусом узято за вистій і з’єднано по їхньому колу.

## Summary

curve_with_points = { $name } (точок: { $count })
try_setting = Спробуйте --set { $parameter }={ $value }: { $reason }.
summary_curves = Криві: { $curves }
summary_no_findings = Зауважень немає.
summary_findings = Зауваження:

## Table

line_must_hold_three_numbers = рядок { $line }: має містити лише x, y і z, перед якими може стояти номер
workbook_is_unreadable = це не книга, яку можна прочитати: { $error }
skipped_sheet_without_cells = аркуш без клітинок
sheet_was_left_out = Аркуш { $name } пропущено: { $error }.
sheet_named = аркуш { $name }
workbook_has_no_sheets = у книзі немає аркушів
table_has_too_many_points = кількість точок перевищує межу { $limit }
a_date = дата
diameters_were_halved = Стовпець містить діаметри; їх поділено навпіл.
unknown_unit_of_angle = Попередження: `{ $word }` — невідома одиниця кута, тому прийнято градуси.
unknown_unit_of_length = Попередження: `{ $word }` — невідома одиниця довжини; перевірте одиниці.
points_are_taken_as_polar = Координати точок узято як полярні, з кутом проти годинникової стрілки від +x.
holds_no_rows_of_numbers = у файлі немає рядків із двома чи більше числами, тож це ні таблиця точок, ні кресленик DXF
columns_are_ambiguous = стовпці { $columns } містять числа, і незрозуміло, які два з них є координатами; виберіть їх (--columns 1,2)
skipped_row_of_totals = рядок підсумків
cell_is_not_number = у стовпці { $column } має бути число, а не `{ $found }`
holds_only_one_point = є лише одна точка
workbook_row = рядок { $number }
