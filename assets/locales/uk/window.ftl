## Opening the window

cannot_open_window_on_this_display = не вдається відкрити вікно на цьому дисплеї: { $why }. { $advice }
run_it_on_desktop = Запустіть програму в графічному середовищі, через `ssh -X` або під `xvfb-run`; для `axode solve` і `axode export` вікно не потрібне.
there_is_no_display_to_open = немає дисплея, на якому можна відкрити вікно. { $advice }
window_title_unsaved = { $name } • – Axode
window_title = { $name } – Axode
no_autosave = Автозбереження не працює: { $error }
untitled = Без назви

## Menus and commands

file = Файл
edit = Редагування
view = Вигляд
examples = Приклади
lessons = Уроки
theme_of_desktop = Системна тема
dark = Темна
light = Світла
stop = Зупинити
solved_in_ms = Розраховано за { $milliseconds } мс
not_solved = Не розраховано
solving_percent = Розрахунок… { $percent } %
solving = Розрахунок…
new_menu = Створити…
open = Відкрити…
save = Зберегти
save_as = Зберегти як…
load_a_profile = Завантажити профіль…
load_a_drawing = Завантажити кресленик…
export = Експортувати…
quit = Вийти
undo = Скасувати дію
redo = Повторити
check_by_material_removal = Перевірити зняттям матеріалу
map_or_sweep = Карта або перебір…
gallery = Галерея…
presentation_mode = Режим показу
searching = Пошук
found = Знайдено
not_reached = Не досягнуто
setting_has_been_adopted = Налагодження застосовано; «Скасувати дію» поверне попереднє.
project_was_changed_during_search = Під час пошуку проєкт було змінено, тому результат відкинуто.
removing_material = Зняття матеріалу
task_running = { $task }…
task_running_percent = { $task }… { $percent } %
restore_the_panels = Повернути панелі
maximise_3d_view = Розгорнути 3D-вигляд
maximise_the_plots = Розгорнути графіки
maximise_the_results = Розгорнути результати

## Dialogs and fields

close = Закрити
that_did_not_work = Не вдалося
is_not_number_so_nothing = «{ $typed }» — не число, тому нічого не змінено
let_it_follow_from_other_numbers = Визначати за іншими величинами.
reset_to_default = Повернути типове значення

## Set-up panel

title = Назва
notes = Примітки
scheme = Схема
ready_made = Типовий…
ready_made_profile_label = Типовий профіль
setting = Налагодження
given_and_wanted = Задано: { $given }; знайти: { $wanted }
swap = ⇄ Поміняти
swap_help = Узяти знайдене ({ $wanted }) за задане й розв'язати обернену задачу (шукане: { $given }). Потім задане можна змінити або замінити.
targets_for_wheel_i_have = Цілі для наявного круга
remove = Вилучити
add_a_wheel = Додати круг…
another_wheel_in_stock = Ще один наявний круг, який також буде випробувано під час пошуку.
grid_of_points = { $count ->
    [one] Сітка з { $count } точки
    [few] Сітка з { $count } точок
   *[many] Сітка з { $count } точок
}
edit_with_pointer = Редагувати мишею…
edit_as_pieces = Редагувати ділянками
turns_profile_into_lines = Перетворює профіль на відрізки, дуги й криві, які можна змінювати окремо.
accuracy_and_comparison = Точність і порівняння
remove_the_drawing = Вилучити кресленик
x_of_point = x ({ $name })
y_of_point = y ({ $name })
spline_through = через
point_of = точка { $number } ({ $name })
radius_of = радіус ({ $name })
change_to = Змінити тип: { $kind }
add_a_point = Додати точку
split_in_two = Розділити надвоє
piece_to = Ділянка, до
radius_column = радіус
start = Початок
the_start = початок
add_a_line = Додати відрізок

## Profile editor

profile_to_edit = Профіль для редагування
move_nodes = Рухати вузли
add_lines = Додавати відрізки
add_tangent_arcs = Додавати дотичні дуги
add_a_spline = Додати сплайн
mirror = Віддзеркалити
about_x_0 = Відносно x = 0. Половина, що там закінчується, стає цілим профілем.
fit = Умістити
keep_tangency = Зберігати дотичність
snap_to = Крок сітки
both_ends_of_groove_stay = Обидва кінці канавки лишаються на цьому колі.
there_is_no_room = Для цього немає місця, якщо стики мають лишитися плавними.
drag_node_or_click = Тягніть вузол або клацніть його, щоб ввести координати. Двічі клацніть ділянку, щоб додати вузол. Штрихи — у матеріалі.
click_to_draw_on_from_ringed_end = Клацайте, щоб креслити далі від обведеного кінця, або клацніть інший кінець, щоб креслити від нього.
fillet = Заокруглення
remove_the_node = Вилучити вузол
round_the_corner = Заокруглити кут
profile_editor = Редактор профілю

## 3D view

oblique = Аксонометрія
end = З торця
top = Зверху
fit_the_contact = Умістити контакт
fit_all = Умістити все
show = Показати
axodes_and_auxiliary_surfaces = Аксоїди й допоміжні поверхні
contact_line = Лінія контакту
seen_from_machine = Вигляд із верстата
seen_from_part = Вигляд із деталі
seen_from_tool = Вигляд з інструмента
no_section_plane = Без січної площини
cut_square_to = Розріз поперек { $axis }
cut_at = Розріз на
pause = Пауза
play = ▶ Пуск
motion = Рух
reset = Скинути
view_3d = 3D-вигляд
key_part = деталь
key_tool = інструмент
key_contact = контакт
key_uncut = недоріз
key_gouged = заріз

## Plots

plot_of = Графік: { $title }
axis_of_turn = θ, рад
axis_of_travel = s
series_of_degree = Степінь { $degree }
roots = Корені
axis_of_contact_function = f
contact_equation = Рівняння контакту
root_lies_on_result = прийнято: лежить на результаті
root_touches_from_inside = відхилено: дотик зсередини матеріалу
root_is_cut_away = відхилено: цю точку зрізає інше положення
root_is_remote = відхилено: поза заготовкою або з протилежного боку
degree_no_real_root = Степінь { $degree }: дійсних коренів немає
series_root_and_error = Степінь { $degree }: { $root }, похибка { $percent } %
series_root = Степінь { $degree }: { $root }
point_at_profile_to_see = Наведіть вказівник на профіль, щоб побачити його рівняння контакту.
no_root_this_point_never_touches = Коренів немає: ця точка ніколи не входить у контакт.
point_at_profile_to_move_along = Ведіть вказівником уздовж профілю; клацніть, щоб зафіксувати місце.
measured_distance = Відстань { $distance }, під кутом { $angle } до x
measured_angle = Кут { $angle }, радіус { $radius }
click_two_points_or_three = Клацніть дві або три точки
contact_inspector = Аналіз контакту
raw_envelope_tooltip = Усі гілки рівняння контакту до обрізання, з точками повернення й петлями.
positions_tooltip = Сім'я положень, яку обгинає результат.
magnified_deviation = Збільшене відхилення
magnified_deviation_tooltip = Відхилення, збільшене й накладене на кресленик.
pin = Закріпити
keeps_this_result_in_grey = Залишає цей результат сірим, щоб порівняти з наступним.
plot = Графік
enlarge = Збільшити
measure = Виміряти
copy_the_coordinates = Копіювати координати

## Results

no_findings_label = ✔ Зауважень немає
set_to = Задати: { $label } = { $value }
show_place_in_plots_and_in_3d = Показати це місце на графіках і в 3D.

## Maps and sweeps

map_key_no_contact = немає контакту
map_key_undercut = підрізання
map_key_transition = перехідна крива
map_key_other_finding = інше попередження
map_key_no_findings = без зауважень
map_key_no_result = немає результату
map_of_settings = Карта налагоджень
click_to_adopt_setting = Клацніть, щоб застосувати налагодження. Точка позначає поточне. Дефектів, менших за 1 мкм, тут може бути не видно.
range_from = від
range_to = до
count_of_range = { $axis }: кількість
settings_after_count = { $count ->
    [one] налагодження
    [few] налагодження
   *[many] налагоджень
}
nothing_a_sweep = Нічого: перебір
curves_laid_over_one_another = Накладені криві
which_condition_fails = Яку умову порушено
compute = Обчислити
project_has_changed_since_this_was_computed = Після цього обчислення проєкт змінився.
across = По горизонталі
up = По вертикалі
explorer_title = Карта або перебір
with_findings = З попередженнями чи помилками

## Lessons

back = Назад
next = Далі
ask_the_model = Спитати модель
end_the_lesson = Завершити урок

## Gallery and new projects

find_tool_for_part = Знайти інструмент для деталі
see_what_tool_cuts = Побачити, що ріже інструмент
study_motion_or_edge = Дослідити рух або кромку
what_do_you_want_to_do = Що ви хочете зробити?
show_this_at_start = Показувати під час запуску
deriving_the_setting = Визначення налагодження
this_scheme_cannot_take_your_part = Ця схема не приймає вашої деталі
needs_part_of_another_kind = Для схеми «{ $scheme }» потрібна деталь іншого виду. Її приклад можна відкрити як окремий проєкт.
open_the_example = Відкрити приклад
cancel = Скасувати
drawing_was_read_for_other_job = Кресленик було прочитано для іншої задачі; завантажте його знову для цієї.
load_another = Завантажити інший…
drop_dxf_drawing_or_table = Перетягніть сюди кресленик DXF або таблицю деталі.
type_part_numbers = Уведіть розміри деталі або перетягніть сюди її кресленик DXF чи таблицю.
type_wheel_numbers = Уведіть розміри круга або перетягніть сюди його кресленик DXF чи таблицю.
machine_setting_will_be_derived = Налагодження верстата буде визначено за цими даними.
still_needed = Ще потрібно: { $questions }.
derive_setting_for_this_part = Визначити налагодження для цієї деталі?
new_part_differs_from_old = Нова деталь відрізняється від попередньої розміром або кількістю зубів, тож старі крок і налагодження навряд чи їй підійдуть.
derive_the_setting = Визначити налагодження
keep_old_setting = Лишити старе налагодження
what_do_you_want_to_make = Що ви хочете виготовити?
create = Створити

## Files

save_your_changes = Зберегти зміни?
has_changes_that_are_not_saved = У проєкті «{ $name }» є незбережені зміни.
discard = Відкинути
saved = Збережено: { $file }
reading = Читання
open_a_project = Відкрити проєкт
save_the_project = Зберегти проєкт
load_drawing_or_table = Завантажити кресленик або таблицю
add_wheel_in_stock = Додати наявний круг
export_to_file = Експортувати у файл
axode_projects = Проєкти Axode
drawings_and_tables = Кресленики й таблиці
all_files = Усі файли
path = Шлях
ok_button = Гаразд
browse = Огляд…
choosing_a_file = Вибір файлу
this_desktop_offers_no_file_dialog = У цьому середовищі немає вікна вибору файлів. Введіть шлях або перетягніть файл у вікно.
there_is_no_file = Файлу { $file } не існує.
replace_the_file = Замінити файл?
file_was_changed_by_someone_else = { $file } змінено кимось іншим після того, як ви його відкрили.
file_exists_already = { $file } уже існує.
replace = Замінити
choose_another_name = Вибрати іншу назву
there_is_no_folder_for_it = для нього немає теки
recover_unsaved_work = Відновити незбережену роботу?
axode_was_stopped_with_unsaved_changes = Роботу Axode перервано з незбереженими змінами в проєкті «{ $title }» ({ $project }).
recover = Відновити
ask_me_next_time = Запитати наступного разу

## Import

upside_down = Перевернути
puts_material_on_other_side_of_profile = Переносить матеріал на інший бік профілю.
half_profile_mirror_about_x_0 = Половина профілю: віддзеркалити відносно x = 0
declared = { $unit } (з файлу)
millimetres_assumed = мм (припущено)
units = Одиниці
scale = Масштаб
how_many_times_full_size_file = У скільки разів кресленик більший за деталь.
scale_to_one = : 1
origin = Початок координат
turn = Поворот
fit_smooth_curve_within = Згладити з допуском
for_table_tolerance_otherwise_follows = Інакше для таблиці допуск визначається за розкидом її точок.
join_points_with_chords = З’єднати точки хордами
closed = Замкнений
answer_yes = так
answer_no = ні
polar_radius_then_angle = Полярні: радіус, потім кут
choose_the_columns = Вибрати стовпці
use_this_profile = Використати цей профіль
the_pasted_cells = Вставлені клітинки
contour_count = { $count ->
    [one] { $count } контур
    [few] { $count } контури
   *[many] { $count } контурів
}
a_space = западину
a_tooth = зуб
a_stretch = ділянку
a_click_picks = Вибирати
now_click_its_other_end = Тепер клацніть її другий кінець.
click_its_two_ends_on_drawing = Клацніть на кресленику обидва її кінці.
longer_way_round = Довшим шляхом
form_lands_too = Обробляти й стрічки
tool_then_also_cuts_half = Тоді інструмент обробляє також половину кожної стрічки біля западини.
undo_the_pick = Скасувати вибір
is_given_as = { $name }: задається як { $coordinates }.
imported_stretch = Вибране
preview = Попередній перегляд
rest_of_file = Решта файлу
x_in_file = x (у файлі)
y_in_file = y (у файлі)
the_file = Файл
residual = Нев'язка
axis_of_point_numbers = точка
residual_microns = нев'язка, мкм

## Export

other_axis_letters = Інші літери осей
mm_per_min = мм/хв
degrees_per_min = °/хв
control = Система ЧПК
program_in = Одиниці програми
x_of_lathe = X токарного верстата
decimals = Знаків після коми
approach_feed = Подача підведення
greatest_rotary_feed = Найбільша колова подача
spindle_speed = Частота шпинделя
safe_distance = Безпечна відстань
the_wanted_one = шуканий об'єкт
what = Що
what_to_export = Що експортувати
within = Допуск
r12_for_old_dressers = R12, для старих правильних пристроїв
version = Версія
dresser_radius = Радіус прав. інстр.
file_will_be_in_millimetres = Файл буде в міліметрах.
machine_is_saved_with_project = Верстат зберігається разом із проєктом. Програми Axode читав лише інтерпретатор LinuxCNC.
export_label = Експорт
choose_the_file = Вибрати файл…
wrote = Записано: { $file }.
checking_and_exporting = Перевірка й експорт
exported = Експортовано
