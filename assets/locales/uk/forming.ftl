
## Angles

least_working_clearance = Найменший робочий задній кут
least_working_rake = Найменший робочий передній кут
give_tool_more_clearance_there = Збільште там задній кут інструмента або затилуйте його в іншому напрямку.
clearance = Задній кут
rake = Передній кут
inclination = Кут нахилу кромки
at_rest = Статичний
least_in_cut = Найменший у різанні
greatest_in_cut = Найбільший у різанні
along_the_edge = уздовж кромки
through_cut_at_worst_point = Протягом різання, у найгіршій точці

## Auxiliary

in_this_setting_it_sweeps_no = за цього налагодження допоміжна поверхня не утворюється; звірте радіуси з початковим радіусом
given = Задано
auxiliary_surface_t = Допоміжна поверхня T
tool_bore_radius = Радіус отвору інстр.
tool_tip_radius = Радіус вершини інстр.
no_tool_of_this_kind_fits = За цієї установки жоден інструмент такого виду не вміщується в допоміжній поверхні T.
take_smaller_tool = Візьміть менший інструмент або встановіть його вісь перпендикулярно до зубців T.
tool_axis = вісь інструмента
trimmed_to_stay_inside_t = Обрізано до меж T
new_surface_would_leave_first_method_body = Нова поверхня вийшла б за межі тіла, отриманого першим способом. Після обрізання вона не доходить до нього щонайбільше на { $size }.
new_surface_stays_inside_first_method_body = Нова поверхня не виходить за межі тіла, отриманого першим способом.
sections_show_only_what_is_cut = Перерізи показують лише те, що зрізано в контакті, а не зіткнення.

## Classify

class_0_motion_slides_part_along = Клас 0: під час руху деталь ковзає сама по собі, тому інструмент є її копією.
class_1_fixed_whose_axodes_shrink = Клас 1: сталий рух ({ $kind }), аксоїди якого вироджуються в одну пряму.
class_2_pair_of_equal_rotations = Клас 2: пара рівних обертань, тобто миттєвий поступальний рух.
class_2_instantaneous_rotation_part_rolls = Клас 2: миттєве обертання. Аксоїд деталі ({ $part }) котиться по аксоїду інструмента ({ $tool }).
class_3_instantaneous_screw_part_rolls = Клас 3: миттєвий гвинтовий рух. Аксоїд деталі ({ $part }) котиться з ковзанням по аксоїду інструмента ({ $tool }).

## Edges

turn_of_part_degrees = поворот деталі, градуси
turn_of_hob_degrees = поворот черв'ячної фрези, градуси

## Findings

pieces_from_to = ділянки { $first }–{ $last }
an_edge = кромка
near_place = поблизу { $place }
left_uncut = Залишковий припуск — до { $size }.
limit_is_only_just_passed = Межу ледь перейдено: залишковий припуск менший за допуск.
tool_surface_that_it_needs_lies = Потрібна для цього інструментальна поверхня лежить на відстані до { $size } від придатної.
no_tool_can_touch = Жоден інструмент не може торкнутися цього місця ({ $at }): нормаль тут ніколи не стає перпендикулярною до руху.
tool_flanks_meet_in_point_before = Бічні сторони інструмента сходяться у вістря, не досягши дна западини. До { $size } лишається незрізаним: { $pieces }.
no_tool_can_enter_this_profile = За цього налагодження жоден інструмент не може ввійти в цей профіль, не врізавшись у деталь.
found_profile_overhangs = Знайдений профіль нависає, тому його бічні торці не можуть бути плоскими. Зробіть на них піднутрення або змініть налагодження.
tool_leaves_material = Інструмент залишає недоріз до { $size }; місце на кресленику: { $at }.
tool_cuts_into_drawing = Інструмент робить заріз до { $size }; місце на кресленику: { $at }.
tool_removes_whole_blank = Інструмент зрізає всю заготовку.
move_tool_away_or_enlarge_blank = Відсуньте інструмент від деталі або візьміть більшу заготовку.
tool_never_reaches_blank = Інструмент не дістає до заготовки, тому нічого не зрізає.
move_tool_towards_part = Наблизьте інструмент до деталі або перевірте розмір заготовки.
tool_cuts_through_part_axis = Інструмент перерізає вісь деталі, тому серцевини не залишається.
move_tool_away_from_part = Відсуньте інструмент від деталі.
no_land_is_left = Сусідні канавки або витки накладаються. Перемички не залишається, а зовнішню поверхню зрізано до діаметра { $diameter }.
cut_less_deep = Зменште глибину різання або візьміть вужчий інструмент, менше канавок чи більший крок гвинтової лінії.
correct_tool_profile_or_its_setting = Виправте профіль інструмента або його налагодження; якщо задати кресленик як деталь, буде знайдено точний інструмент.
result_runs_on_far_beyond_part = Результат тягнеться далеко за розміри деталі, і його обрізано { $near }.
setting_is_close_to_one = Установка близька до такої, де немає контакту; відійдіть від неї.
no_contact_could_be_found = Контакту не знайдено { $near }, тому результат там хибний на { $size }.
change_setting_slightly = Трохи змініть установку або візьміть інший допуск.
part_could_not_be_cut_again = Знайденим інструментом не вдалося повторно обробити деталь, тому його не підтверджено.
change_setting_slightly_or_take = Трохи змініть налагодження або візьміть грубіший допуск.
groove_does_not_face_tool = Канавка не обернена до інструмента, який стоїть з боку +y.
nothing_but_sliver_fits_into = За цього налагодження в цей профіль вписується лише тонка смужка, тому інструмента не існує.
turn_groove_when_loading_file_turn = Поверніть канавку; під час завантаження файлу це робить --turn.

## Gears

root_diameter = Діаметр западин
centre_distance = Міжосьова відстань
lead = Крок гвинтової лінії
rolling_pitch_radius = Початковий радіус обкочування
transverse_pitch = Торцевий крок
tooth_thickness_transverse_arc = Товщина зубця (по дузі, торцева)
tip_land = Товщина на вершині
flanks_meet_at_diameter = Діаметр загострення
form_diameter_transition_curve_starts = Граничний діаметр
base_diameter = Основний діаметр
spaces_in_span = Западин у спільній нормалі
teeth_in_span = Зубців у спільній нормалі
span = Довжина спільної нормалі
no_span_touches_these_flanks = Жодна спільна нормаль не дає дотику до цих бічних поверхонь.
pin_diameter = Діаметр ролика
size_over_pins = Розмір по роликах
size_between_pins = Розмір між роликами
ball_diameter = Діаметр кульки
size_over_balls = Розмір по кульках
size_between_balls = Розмір між кульками
pin_of_does_not_touch_these_flanks = Ролик діаметром { $pin } не торкається цих бічних поверхонь; задайте інший діаметр ролика.
rack_pressure_angle_normal = Кут профілю рейки (нормальний)
least_pitch_radius_for_contact = Найменший початковий радіус для контакту
least_pitch_radius_without_undercut = Найменший початковий радіус без підрізання
pitch_radius_without_transition_curve = Початковий радіус без перехідної кривої
best_pitch_radius = Найкращий початковий радіус
smallest_that_does_not_undercut = найменший без підрізання, що дає найнижчу перехідну криву
tool_tips_strike_ring_tips = Вершини зубців інструмента зачіпають вершини зубців вінця на виході із зачеплення (трохоїдна інтерференція).
take_tool_with_fewer_teeth = Візьміть інструмент із меншою кількістю зубців або збільште отвір.
fed_in_or_drawn_out_radially = Під час радіального врізання або відведення інструмент зрізає вершини зубців вінця на величину до { $size } (інтерференція врізання).
take_tool_with_fewer_teeth_enlarge = Візьміть інструмент із меншою кількістю зубців, збільште отвір або вводьте інструмент уздовж його осі.
teeth_are_pointed = Зуби загострені: їхні бічні поверхні сходяться на діаметрі { $meeting }, не досягаючи діаметра вершин { $tips }.
lower_profile_shift_or_pressure_angle = Зменште зміщення вихідного контуру чи кут профілю або вкоротіть зубці.

## Intake

axial_section_is_drawn_as_z = осьовий переріз креслять як (z, радіус), тому він увесь має лежати вище y = 0
wider_than_lead_allows = його ширина { $width }, але крок гвинтової лінії та кількість канавок залишають для нього лише { $pitch }
is_too_small_to_be_profile = він замалий, щоб бути профілем
near_it_crosses_its_neighbour = поблизу { $place } він перетинає сусідній профіль або перемичку чи торець, що замикає його в тіло
its_ends_lie_at_radii = його кінці лежать на радіусах { $from } і { $to } від осі, розташованої в (0, 0); обидва мають бути на одному колі, наприклад на колі заготовки
repeats_would_overlap = він охоплює { $angle }, тож за кількості { $count } профілі накладалися б; на кожен припадає { $pitch }
its_y_is_radius = його y — це радіус, але сягає { $low }; накресліть лише половину над віссю y = 0
give_one_tooth_or_one_space = задайте один зуб або одну западину як незамкнений контур
wider_than_pitch = його ширина { $width }, а крок — лише { $pitch }
its_ends_lie_one_above_other = його кінці лежать один над одним, тому тіло не мало б ширини; накресліть також його торці
whole_outline_must_surround_axis = повний контур має охоплювати вісь, яка лежить у точці (0, 0); інакше задайте один зуб або одну западину як незамкнений контур
it_has_teeth =
    { $teeth ->
        [one] він має { $teeth } зуб
        [few] він має { $teeth } зуби
       *[many] він має { $teeth } зубів
    }
load_it_again_from_its_file = завантажте його з файлу ще раз: тоді буде знайдено вісь і взято одну западину
turned_by_one_pitch = після повороту на один крок із { $count } контур відхиляється на { $misfit }, а допускається { $limit }; { $hint }

## Largest tool

largest_safe_diameter = Макс. безпечний діаметр
wheel_diameter_sets_no_limit_here = Діаметр круга тут нічим не обмежений.

## Pair

class_of_scheme = Клас схеми
no_round_trip_could_be_made = Зворотну перевірку виконати не вдалося, тому умови формоутворення оцінено лише за обгинаючою.

## Parameters

helix_angle = Кут нахилу
helix_angle_help = На зовнішньому діаметрі, а в гайці — на діаметрі отвору; 0 — пряма канавка. Задайте його або крок.
hand_of_helix = Напрямок гвинтової лінії
hand_help = Auto визначається знаком кута нахилу або кроку, додатним для правого напрямку.
wheel_diameter = Діаметр круга
tool_diameter_help = Зовнішній діаметр круга або фрези. Задайте його або міжосьову відстань.
ring_bore = Отвір кільця
tool_diameter_help_diameter_inside = Діаметр по вершинах кільця. Задайте його або міжосьову відстань.
core_of_diameter = Серцевина, від діаметра
core_percent_help = Серцевина, яку має лишити круг, у відсотках від діаметра заготовки. Задайте її або міжосьову відстань.
lead_help = Осьове переміщення канавки за один оберт. Додатне — права канавка; 0 — пряма.
grooves = Кількість канавок
grooves_help = Скільки однакових канавок, або заходів, розміщено по колу деталі.
blank_radius = Радіус заготовки
blank_radius_help = Радіус заготовки, у яку врізається інструмент.
bore_radius = Радіус отвору
blank_radius_help_radius_of = Радіус отвору, у стінку якого врізається інструмент.
blank_height = Висота заготовки
blank_height_help = Координата y верхньої грані заготовки.
drawn_in_section = Задано в перерізі
section_help = Переріз, у якому задано профіль або кресленик деталі. Auto бере переріз готового профілю.
normal_section_at_radius = Радіус норм. перерізу
section_radius_help = Нормальний переріз перпендикулярний до гвинтової лінії цього радіуса. Auto бере радіус заготовки.
centre_distance_help = Від осі деталі до центра інструмента, уздовж y.
axis_angle = Кут розвороту
axis_angle_help = Між двома осями: 0 — паралельні, 90 — перпендикулярні. Для правої канавки потрібен додатний кут.
axis_angle_help_between_two = Між двома осями: 0 — паралельні, 90 — перпендикулярні. Для правої канавки потрібен додатний кут. Auto знаходить кут, за якого задана деталь утворюється точно; заданий інструмент ставиться вздовж гвинтової лінії.
axial_shift = Осьове зміщення
axial_shift_help = Зміщує інструмент уздовж його осі від точки схрещування осей.
tilt = Нахил
tilt_help = Піднімає вісь інструмента в бік +y із площини, паралельної осі деталі.
turn_of_groove = Кут індексації
groove_turn_help = Повертає деталь проти годинникової стрілки навколо її осі, перш ніж вона зустріне інструмент. Її перерізи й далі задано у власній системі координат. Auto — це 0 або значення, знайдене разом із кутом розвороту, якщо той теж auto.
starts = Заходи
starts_help = Кількість заходів.
teeth = Кількість зубів
teeth_help = Скільки разів профіль деталі повторюється за один оберт.
tool_teeth = Зубів інструмента
tool_teeth_help = Скільки разів профіль інструмента повторюється за один оберт.
pitch_radius = Початковий радіус
pitch_radius_help = Коло деталі, що котиться по початковій лінії інструмента. Auto бере власне коло готового профілю.
tool_pitch_radius = Початк. радіус інстр.
tool_pitch_radius_help = Коло інструмента, що котиться по прямій деталі.
helix_angle_help_at_pitch = На початковому колі. Додатний відповідає правому напрямку.
lead_help_lead_of = Крок гвинтової лінії зубів; 0 — прямі зуби. Auto визначає його за кутом нахилу.
rake_face_offset = Зсув передн. поверхні
rake_offset_help = Положення передньої поверхні вздовж осі інструмента від місця найбільшого зближення осей.
pin_diameter_help = Вимірювальний ролик або кулька для евольвентних зубів. Auto бере 1.7 модуля.
tip_clearance = Задній кут вершини
clearance_angle_help = За передньою поверхнею зуби інструмента знижуються до його осі під цим кутом.
reground_by = Величина сточування
reground_help = Показує також деталь, яку дає інструмент, коли з його передньої поверхні сточено такий шар.
rolling_over_stroke_speed = Швидк. обкоч. ÷ ходу
rolling_speed_help = Для робочих кутів: відношення швидкості початкових кіл до швидкості ходу.
tool = Інструмент
tool_side_help = Охоплювальний інструмент — це кільце, вісь якого лежить з того самого боку від контакту, що й деталь.
tool_pitch_radius_help_from_tool = Від осі інструмента до початкової площини рейки.
tool_hand = Напрям витків інстр.
tool_hand_help = Напрям гвинтової лінії витків інструмента.
least_clearance = Найменший задній кут
least_clearance_help = Менший робочий задній кут спричиняє зауваження.

## Plots

axial_section = Осьовий переріз
end_section = Торцевий переріз
normal_section = Нормальний переріз
result = Результат
positions = Положення
raw_envelope = Необрізана обгинаюча
cusps = Точки повернення
pitch_circle = Початкове коло
pitch_line = Початкова пряма
line_of_action = Лінія зачеплення
pole = Полюс зачеплення
part = Деталь
cut_by_tool = Оброблено інструментом
drawing = Кресленик
deviation_times = Відхилення × { $scale }
cutting_edge = Різальна кромка
tool_profile = Профіль інструмента
allowed = Допустиме
deviation = Відхилення
along_the_drawing = уздовж кресленика
uncut_gouged_microns = недоріз (+), заріз (−), мкм
mm_per_mm_of_tool_stroke = мм на мм ходу інструмента
mm_per_turn_of_tool = мм на оберт інструмента
mm_per_turn_of_part = мм на оберт деталі
curvature = Кривина
along_the_result = уздовж результату
across_contact_1_per_mm = упоперек контакту, 1/мм
sliding = Ковзання

## Regrinding

centre_distance_when_reground = Міжосьова відстань після переточування
reground = Переточений
reground_error_in_mid_flank = Після переточування: похибка посередині профілю
reground_greatest_error = Після переточування: найбільша похибка
new = Створити
regrinding = Переточування
along_the_profile = уздовж профілю

## Rolling

inner_body_must_have_fewer_teeth = внутрішнє тіло повинно мати менше зубів, ніж те, що його охоплює
roll_on_larger_pitch_circle_of_part = Збільште початкове коло деталі, щоб його перетинала кожна нормаль до профілю.
roll_on_larger_pitch_circle = Збільште початкове коло, змістіть профіль назовні або візьміть більше зубів.
move_pitch_circle_nearer_to_corner = Наблизьте початкове коло до кута профілю, зробіть у куті заокруглення чи канавку для виходу інструмента або залиште перехідну криву.
roll_on_smaller_pitch_circle_of_part = Обкочуйте по меншому початковому колу деталі або зробіть її западини мілкішими.
change_centre_distance = Змініть міжосьову відстань, щоб кожна нормаль до профілю перетинала початкове коло деталі.
change_number_of_tool_teeth = Змініть кількість зубів інструмента або збільште отвір, щоб укоротити зуби вінця.
take_tool_with_more_teeth = Візьміть інструмент із більшою кількістю зубів, зменшіть міжосьову відстань або зробіть западини мілкішими.

## Scene

instantaneous_axis = миттєва вісь
part_axis = вісь деталі

## Sides

x_y_at_z_0_facing = (x, y) при z = 0, у бік +y; або (z, радіус), або (упоперек, y), залежно від перерізу
along_tool_axis_radius = (уздовж осі інструмента, радіус)
z_radius = (z, радіус)
x_y_with_material_below = (x, y), матеріал знизу
x_y_at_z_0_one = (x, y) при z = 0: одна западина чи один зуб у напрямку +y або весь контур
x_y_from_tool_axis_one = (x, y) від осі інструмента: один зуб, звернений до деталі, або весь контур

## Sliding

straight_groove_has_no_axial_section = пряма канавка не має осьового перерізу; задайте її торцевий переріз
set_axis_angle_nearer_to_90 = Наблизьте кут розвороту до 90° мінус кут нахилу гвинтової лінії або поверніть канавку до інструмента.
try_another_axis_angle = Спробуйте інший кут розвороту чи менший інструмент (меншу міжосьову відстань) або поверніть канавку навколо осі деталі.
give_hollow_corner_fillet_at_least = Скругліть внутрішній кут так, щоб скруглення було не меншим за перехідну криву, або залиште цю криву.
change_axis_angle = Змініть кут між осями або візьміть менший інструмент.
change_axis_angle_or_tilt = Змініть кут розвороту або нахил, щоб поверхня інструмента могла повернутися до цієї ділянки.
take_smaller_tool_by_moving = Візьміть менший інструмент, наблизивши його вісь до поверхні, або змініть кут розвороту чи нахил.

## Terms

blank_diameter = Діаметр заготовки
blank_diameter_help = Діаметр заготовки, у яку врізається інструмент.
bore_diameter = Діаметр отвору
blank_diameter_help_diameter_of = Діаметр отвору, у який врізається інструмент.
pitch_diameter = Початковий діаметр
pitch_diameter_help = Коло деталі, що котиться по початковій прямій інструмента.
tool_pitch_diameter = Початковий діаметр інстр.
tool_pitch_diameter_help = Діаметр початкового кола інструмента.
tip_radius = Радіус вершин
tip_diameter = Діаметр вершин
tip_diameter_help = Діаметр кола, що проходить через вершини.
root_radius = Радіус западин
root_diameter_help = По дну западин.
tool_radius = Радіус інструмента
tool_diameter = Діаметр інструмента
tool_diameter_help_outside_diameter = Зовнішній діаметр інструмента.
pin_circle_radius = Радіус кола цівок
pin_circle_diameter = Діаметр кола цівок
pin_circle_diameter_help = По центрах цівок.
rolling_pitch_diameter = Діаметр кола обкочування
hand_contradicts_sign = напрямок правий, але `{ $name }` від’ємний, а це означає лівий
disagrees_with_percentage = не узгоджується з `{ $percent }`, за яким виходить { $implied }; поставте auto для одного з двох
give_it_or_tool_diameter = задайте її або діаметр інструмента
give_a_number = задайте число
no_centre_distance_gives_this_size = за цього налаштування жодна міжосьова відстань не дає такого розміру; змініть його або задайте міжосьову відстань
disagrees_with_centre_distance = не узгоджується з міжосьовою відстанню, за якою виходить { $implied }; поставте auto для одного з двох
disagrees_with_helix_angle = не узгоджується з кутом нахилу, за яким виходить { $lead }; поставте auto для одного з двох
give_it_or_helix_angle = задайте його або кут нахилу
helix_angle_at_that_diameter = Кут нахилу на цьому діаметрі

## Values

most_left_uncut = Найбільший залишковий припуск
deepest_gouge = Найглибший заріз
tool_profile_height = Висота профілю інстр.
tool_profile_width = Ширина профілю інстр.
groove_depth = Глибина канавки
groove_width = Ширина канавки
angle_that_groove_spans = Центр. кут канавки
rake_angle_steeper_wall = Передній кут (крутіша стінка)
same_at_other_wall = Кут спинки

## Wear

wear_of_diameter = Знос по діаметру
wear_help = Також знаходить профіль круга в міру зменшення правкою аж до цієї величини та похибку, якщо зберегти профіль нового круга.
steps_of_wear = Ступені зносу
wear_steps_help = Скільки профілів зношеного круга знайти.
error_per_micron_of_distance = Похибка на 1 мкм міжосьової відстані
error_per_micron_of_shift = Похибка на 1 мкм осьового зміщення
error_per_minute_of_angle = Похибка на 1′ кута розвороту
one_micron_of_distance = +1 мкм відстані
one_micron_of_shift = +1 мкм зміщення
one_minute_of_angle = +1′ кута
errors_of_setting = Похибки налагодження
wheel_would_be_gone = від круга нічого не залишиться; він може втратити щонайбільше { $most }
worn = Зношений
find_new_setting_for_that_diameter = Знайдіть нове налагодження для цього діаметра.
error_if_worn_wheel_is_not_corrected = Похибка без корекції зношеного круга
worn_profiles = Профілі зношеного круга
correction_of_profile = Корекція профілю
fuller_than_new_wheel_microns = повніший за новий круг, мкм
error_without_correction = Похибка без корекції
degrees = градуси
groove = канавка
wheel = круг
shaft = вал
part_word = деталь
ring = кільце
shaper = довбач
motion_word = рух
lead_is_too_short = має бути щонайменше { $least } або 0 для прямої канавки, а не { $lead }
plane = площина
helicoid = гелікоїд
cone = конус
hyperboloid = гіперболоїд
translation = перенесення
rotation = обертання
screw = гвинтовий рух
undercut_beside_contact = Інструмент, що торкнувся б цього місця ({ $at }), врізався б у деталь зовсім поруч.
undercut_elsewhere = Інструмент, що торкнувся б цього місця ({ $at }), врізався б у деталь деінде.
transition_curve_is_cut = Інструмент не може утворити внутрішній кут і залишає перехідну криву ({ $at }).
formed_surface_has_cusp = Інструмент підрізає поверхню, яку сам утворює ({ $pieces }), на глибину до { $size } { $near }.
formed_surface_is_cut_away = Інша частина інструмента врізається на глибину до { $size } у поверхню, яку він утворює ({ $pieces }), { $near }.
worn_wheel_cannot_cut = При { $diameter } навіть скоригований круг не може обробити канавку.
worn_wheel_leaves_uncut = При { $diameter } навіть скоригований круг залишає недоріз { $size }.
clearance_is_negative = Робочий задній кут поблизу { $place } від'ємний, тому задня поверхня треться, а кромка не може різати: { $working } проти { $at_rest } у статиці.
clearance_is_too_small = Робочий задній кут поблизу { $place } замалий: { $working } проти { $at_rest } у статиці.
