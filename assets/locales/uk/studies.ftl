
## Arched

arched_gear_head_title = Різцева головка для коліс з арковими зубцями
arched_gear_head_about = Вісь головки проходить уздовж y при x = −head_radius. Повертаючись на кут φ, різець лишається паралельним середньому перерізу колеса, а заготовка повертається на θ = R (1 − cos φ) / r.
blade_angles = кути різця
arched_face_width_help = Зубчастого колеса.
arch_laid_on = Циліндр арки
arch_on_help = Циліндр радіуса r, на розгортці якого лінія зуба збігається з колом головки.
head_radius = Радіус головки
head_radius_help = R, від осі головки до середини різця.
blades = Різці
blades_help = Двосторонні різці затиловують уздовж осі головки. Односторонні ріжуть кожен свій бік зуба й мають косе затилування.
tip_rake = Передній кут вершини
tip_rake_help = Нахиляє передню поверхню навколо вершини. Різець подано в цій поверхні.
tip_clearance_help = Для двостороннього різця.
side_clearance = Бічний задній кут
side_clearance_help = Для одностороннього різця, там, де його бік найкрутіший. Auto — найближче більше ціле число градусів, за якого лишається 2°.
separate_tip_clearance = Його задній кут верш.
separate_tip_clearance_help = Для одностороннього різця. Auto — на 1° більше за бічний.
radial_feed = Радіальна подача
radial_feed_help = До осі колеса, за один оберт головки.
one_pass_through_one_tooth_space = Один прохід через одну западину. У X0 Y0 Z0 різець на повній глибині посередині вінця.
b_swings_blank_about_y_with_blade = B повертає заготовку навколо Y разом із різцем, тож головка має бути зв’язана з цією віссю. Далі C повертає заготовку навколо її власної осі.
half_way_out_and_at_ends = На півдорозі до торців і на торцях
blade = Різець
blade_and_end_sections_across_face = Різець і торцеві перерізи по ширині вінця
profile_error_at_ends_of_face = Похибка профілю на торцях вінця від переднього кута
rake_leaves_error_at_ends_of_face = Різець скориговано на передній кут посередині вінця. На обох торцях похибка бічних сторін усе ще сягає { $error }.
lessen_tip_rake = Зменшіть передній кут на вершині або візьміть більшу головку.
head_must_be_well_wider = головка має бути значно ширшою за вінець колеса та його западину
greatest_tau = Найбільший τ
tau_on_outer_edge_at_entry = τ на зовнішній кромці, на вході
tau_on_outer_edge_at_exit = τ на зовнішній кромці, на виході
tau_on_inner_edge_at_entry = τ на внутрішній кромці, на вході
tau_on_inner_edge_at_exit = τ на внутрішній кромці, на виході
tau_on_tip_at_entry = τ на вершині, на вході
tau_on_tip_at_exit = τ на вершині, на виході
least_plan_angle_of_side = Найменший кут у плані бічної кромки
two_sided_blade_least_clearance = Двосторонній різець: найменший задній кут
separate_blades_side_clearance = Односторонні різці: бічний задній кут
separate_blades_tip_clearance = Односторонні різці: задній кут вершини
separate_blades_relieving_direction = Односторонні різці: напрям затилування від осі головки
separate_blades_least_clearance = Односторонні різці: найменший задній кут, виміряний
clearance_at_entry_mid_face = Задній кут на вході, посередині вінця й на виході
rake_at_entry_mid_face = Передній кут на вході, посередині вінця й на виході
entry = Вхід
mid_face = Середина вінця
exit = Вихід
along_blade_edges = уздовж зовнішньої кромки, вершини та внутрішньої кромки
swing_phi_degrees = кут повороту φ, градуси
use_separate_blades_relieved_obliquely = Застосуйте односторонні різці з косим затилуванням.

## Contour

contour_by_circle_title = Профіль, утворений колом або точкою
contour_by_circle_about = Центр кінцевої фрези чи круга рухається на відстані радіуса від профілю. Інструмент обкочує виступи, а в тісніших за нього заглибинах лишає власний радіус.
coordinates_of_contour = (x, y) від осі стола: замкнений контур або незамкнений з інструментом зверху
tool_works = Інструмент працює
side_help = «Зсередини» робить замкнений контур кишенею, а для незамкненого розміщує інструмент знизу.
tool_radius_help = 0 означає точку, наприклад вершину різця.
machine = Верстат
machine_help = Два супорти; поворотний стіл і супорт; супорт на поворотній ланці; стіл і хитний важіль; або стіл і два супорти.
slide_offset = Зміщення супорта
slide_offset_help = На якій відстані від осі обертання проходить єдиний супорт.
arm_length = Довжина важеля
arm_length_help = Від шарніра хитного важеля до інструмента.
pivot_distance = Відстань до шарніра
pivot_distance_help = Від осі стола до цього шарніра, уздовж x.
contact_direction = Напрям контакту
contact_direction_help = За трьох рухів — напрям від точки контакту до центра інструмента, відлічений від +x.
datum_of_two_slides = X і Y є власними координатами профілю.
datum_of_rotation_and_slide = C обертається навколо початку координат профілю. За C0 супорт іде вздовж x профілю на y = { $offset }.
datum_of_table_and_arm = C обертається навколо початку координат профілю. A повертає важіль завдовжки { $length } проти годинникової стрілки навколо осі на x = { $pivot }, паралельної до C; за A0 він напрямлений на початок координат.
datum_of_table_and_two_slides = X0 Y0 є віссю стола й початком координат профілю. За C0 X і Y є власними координатами профілю.
largest_radius_that_fits = Найбільший допустимий радіус
hollow_is_tighter_than_tool = Увігнутість поблизу { $place } має менший радіус, ніж інструмент, тож він оминає її й залишає до { $uncut }.
no_round_tool_fits_sharp_hollow_corner = Жоден круглий інструмент не ввійде в гострий увігнутий кут; скругліть його або погодьтеся на радіус інструмента в цьому місці.
largest_radius_that_fits_is = Найбільший радіус, що вписується, — { $radius }.
largest_that_fits_every_hollow = найбільший, що вписується в усі увігнутості
tool_centre = Центр інструмента
profile_and_path = Профіль і траєкторія
profile_label = Профіль
tool_is_too_large_to_touch = Інструмент завеликий і ніде не може торкнутися цього профілю.
advice_take_smaller_tool = Візьміть менший інструмент.
tool_cannot_pass_neck_of_profile = Інструмент не проходить крізь звуження профілю, тому його траєкторія розпадається. Таблицю й закони руху подано лише для найдовшої частини.
machine_cannot_bring_tool_to_place = Цей верстат не може підвести інструмент до точки { $place }, що лежить за { $radius } від осі обертання.
change_slide_offset = Змініть зміщення супорта, довжину важеля чи положення його шарніра або пересуньте профіль.
tool_centre_is_programmed = Програмується центр інструмента радіусом { $radius }.
length_of_centre_path = Довжина траєкторії центра
points_in_table = Точок у таблиці
along_centre_path = уздовж траєкторії центра

## Face

face_mill_on_cylinder_title = Торцева фреза на циліндричній поверхні
face_mill_on_cylinder_about = Поверхня — це профіль, витягнутий уздовж y; вісь z спрямована вгору. Коло вершин торкається її посередині кожного проходу й відстає від неї ближче до країв.
coordinates_of_face_milled_profile = (x, z), матеріал знизу
width_help = Ширина поверхні вздовж y.
cutter_diameter = Діаметр фрези
cutter_diameter_help = По вершинах або по центрах круглих пластин.
insert_radius = Радіус пластини
insert_radius_help = 0 — гостра вершина.
axes = Осі
axes_help = Четверта вісь утримує торець фрези дотичним до профілю.
passes = Проходи
passes_help = Один біля одного по ширині.
form_error = Похибка форми
error_side_help = Поділ навпіл заглиблює фрезу так, щоб похибка була однаковою в обидва боки.
form_tolerance = Допуск форми
form_tolerance_help = Допустима похибка по ширині.
cutter_must_span_one_pass = фреза має бути не вужчою за один прохід
must_be_open_curve = це має бути незамкнена крива, скрізь обернена вгору
lag_at_side_of_pass = Відставання δ на краю проходу
form_error_across_width = Похибка форми по ширині
least_diameter_for_tolerance = Найменший діаметр для допуску
or_passes_with_this_cutter = Або проходів цією фрезою
form_error_exceeds_tolerance = Похибка форми по ширині становить { $error }, а допускається { $allowed }.
take_larger_cutter_or_more_passes = Візьміть більшу фрезу чи більше проходів, заглибте фрезу або нахиліть її четвертою віссю.
cutter_face_cuts_into_hollow = Решта торця фрези врізається в профіль на глибину до { $depth } поблизу x = { $x }, де він увігнутий.
face_mill_suits_convex_and_straight_profiles = Торцева фреза придатна для опуклих і прямих профілів; увігнутості обробляйте рядками.
centre_of_inserts_circle_is_programmed = Програмується центр кола пластин. Він на { $height } вище торця фрези.
centre_of_tips_circle_is_programmed = Програмується центр кола вершин.
datum_of_face_mill = X і Z є власними координатами профілю, а Y0 є серединою ширини.
b_tilts_cutter_about_programmed_point = B нахиляє фрезу навколо програмованої точки, тож система ЧПК має сама утримувати цю точку.
centre_of_tips_circle = Центр кола вершин
form_error_across_width_at_worst = Похибка форми по ширині в найгіршому місці
y = y
microns = мкм
error = Похибка
depth_of_form_error_along_profile = Глибина похибки форми вздовж профілю
x = x
x_of_contact = x точки контакту

## Linked

cutter_tip_radius_help = Від осі різцевої головки до її вершин.
polygon_turning_title = Точіння багатогранників
polygon_turning_about = Деталь і різцева головка обертаються навколо паралельних осей зі сталим відношенням швидкостей, і кожен прохід вершини утворює одну грань.
bar_radius_help = Радіус прутка.
tips = Вершини
tips_help = Рівномірно розташовані на різцевій головці.
axes_distance_help = Між двома осями.
speed_ratio = Відношення швидкостей
polygon_ratio_help = Оберти інструмента на один оберт деталі. Додатне значення — в той самий бік.
elliptic_boring_title = Еліптичне розточування й точіння
elliptic_boring_about = Вершина рухається по колу, вісь якого нахилена до подачі, спрямованої вздовж z.
greater_semi_axis = Велика піввісь
major_radius_help = Уздовж x.
lesser_semi_axis = Мала піввісь
minor_radius_help = Уздовж y.
length = Довжина
length_help = Отвору або вала.
elliptic_part_help = Вал обточують кільцем із вершиною всередині.
sphere_milling_title = Фрезерування сфери колом вершин
sphere_milling_about = Деталь обертається навколо z. Коло вершин лежить на сфері, а його вісь проходить через центр сфери.
sphere_diameter = Діаметр сфери
sphere_diameter_help = Центр сфери — початок координат.
cap_height = Висота сегмента
cap_height_help = Яку частину сфери фрезерують, рахуючи від полюса. Auto — 85 % її висоти.
neck_diameter = Діаметр шийки
neck_diameter_help = Якщо задано, сфера лежить між двома такими шийками й не має полюса.
share_of_cycle = частка циклу
datum_of_two_spindles = Y є відстанню між двома осями. C обертає деталь, а A обертає інструмент навколо його власної осі.
tips_would_not_move_across_part = за цього відношення вершини не рухалися б упоперек деталі
path_of_tip = Траєкторія вершини
tips_never_reach_blank = Вершини не дістають до заготовки.
lessen_centre_distance = Зменште міжосьову відстань.
tips_pass_through_part_axis = Вершини проходять через вісь деталі.
enlarge_centre_distance = Збільште міжосьову відстань.
at_this_ratio_passes_never_repeat = За цього відношення проходи ніколи не повторюються, тож деталь виходить круглою.
take_ratio_of_small_whole_numbers = Візьміть відношення малих цілих чисел.
sides = Грані
twice_distance_to_side = Подвоєна відстань до грані
length_of_side = Довжина грані
flatness_error_of_side = Відхилення грані від площинності
sides_are_convex = Грані опуклі.
sides_are_hollow = Грані увігнуті.
one_side = Одна грань
side = Збоку
flatness_of_side = Площинність грані
datum_of_inclined_spindle = Програмується центр кола вершини, від середини деталі. A нахиляє шпиндель навколо нього.
cannot_exceed_greater_semi_axis = вона не може перевищувати велику піввісь
angle_between_spindle_and_feed = Кут між шпинделем і подачею
stroke = Хід
cut = Зріз
must_be_less_than_sphere_diameter = значення має бути меншим за діаметр сфери
diameter_of_tips_circle = Діаметр кола вершин
angle_between_two_axes = Кут між двома осями
from_centre_to_tips_plane = Від центра до площини вершин
greatest_distance_of_cut_from_sphere = Найбільше відхилення зрізу від сфери
datum_of_sphere_milling = Z іде вздовж осі фрези, від центра сфери до площини вершин. A є кутом між двома осями.

## Marks

ridge_estimate_formula = l²|K₁+K₂|/8
hobbing_marks_title = Сліди зубофрезерування
hobbing_marks_about = Для деталі визначається точна черв'ячна фреза. Через малу кількість стружкових канавок вона залишає огранку вздовж профілю, а через подачу — гребінці вздовж зубців.
gashes = Стружкові канавки
gashes_help = Кількість різальних кромок на один оберт черв'ячної фрези.
feed = Подача
feed_help = Уздовж осі деталі, за один її оберт.
cylinder_facets_title = Огранка фрезерованого циліндра
cylinder_facets_about = Фреза з паралельною віссю обробляє деталь, що повільно обертається, і подається вздовж неї. Кожен оберт профілює переріз знову; за гвинтових кромок — щоразу трохи далі по колу.
part_radius_help = Готового циліндра.
edges = Кромки
helix_of_edges = Кут нахилу кромок
edge_helix_help = 0 — прямі.
cutter_length = Довжина фрези
cutter_length_help = Уздовж її осі.
facets_ratio_help = Оберти фрези на один оберт деталі, в той самий бік.
facets_feed_help = Уздовж осі, за один оберт деталі.
from_real_cuts = За реальними зрізами
highest_facet_from_real_cuts = Найбільша огранка, за реальними зрізами
same_by_ridge_estimate = Те саме за l²|K₁+K₂|/8
feed_scallop_on_flank = Гребінець від подачі на бічній поверхні, за реальними зрізами
facets_along_flank = Огранка вздовж бічної поверхні
height_of_feed_scallops = Висота гребінців від подачі
feed_is_longer_than_cutter = вона більша за довжину фрези, тож частина деталі залишилася б необробленою
facet_height_from_real_cuts = Висота огранки, за реальними зрізами
with_straight_edges = З прямими кромками
cuts_in_one_turn = Зрізів за один оберт
times_that_each_section_is_profiled = Кількість профілювань кожного перерізу
straight_edges = Прямі кромки
these_edges = Ці кромки
facets_unrolled = Огранка, розгортка
around_the_part = по обводу деталі

## Milling

surface_has_no_height_or_overhangs = поблизу x = { $x }, y = { $y } поверхня не має висоти або нависає
would_need_too_many_rows = знадобилося б понад { $limit } { $limit ->
        [one] рядок
        [few] рядки
       *[many] рядків
    }; дозвольте вищий гребінець або візьміть більшу фрезу

## Studies

family_motion_and_marks = Визначення руху та його сліди
family_cutting_edge = На різальній кромці
path_tolerance = Допуск траєкторії
path_tolerance_help = Наскільки може відхилитися зріз, поки осі рівномірно рухаються від однієї точки таблиці до наступної.
laws_of_slides = Закони руху супортів
laws_of_rotary_axes = Закони руху поворотних осей

## Patch

points_are_no_full_grid = її { $points } { $points ->
        [one] точка не утворює
        [few] точки не утворюють
       *[many] точок не утворюють
    } повної сітки на { $columns } { $columns ->
        [one] значенні
        [few] значеннях
       *[many] значеннях
    } x та { $rows } { $rows ->
        [one] значенні
        [few] значеннях
       *[many] значеннях
    } y

## Rows

rows_length_help = Уздовж x, тобто в напрямі рядків.
rows_width_help = Уздовж y, упоперек рядків.
rows_tool_radius_help = Половина діаметра фрези.
rows_corner_radius_help = Auto — сферична фреза; менше значення дає тор, а 0 — плоский торець.
lead_tilt_help = Нахиляє фрезу вперед від нормалі, на п'яти осях. Auto залишає її вертикальною, на трьох.
scallop_height = Висота гребінця
scallop_help = Рядки розташовуються так, щоб жоден гребінець між ними не був вищим.
greatest_step = Найбільший крок
point_spacing_help = Між положеннями вздовж рядка.
rows_about = Рядки йдуть уздовж x, кожен від −x до +x; вісь z спрямована вгору. У положенні, що дало б заріз, фреза піднімається вздовж своєї осі.
rows_on_formula_title = Рядки на поверхні z(x, y)
surface_formula_help = Висота над прямокутником із центром у початку координат. Кути — в радіанах.
rows_on_ruled_title = Рядки на лінійчатій поверхні
coordinates_of_ruled_edge = (x, z) на ближньому краї; кресленик задає дальній край
rows_on_grid_title = Рядки на сітці точок
cannot_be_greater_than_tool_radius = він не може перевищувати радіус інструмента
would_need_too_many_positions = знадобилося б понад два мільйони положень
rows = Рядки
cutter_positions = Положення фрези
length_of_all_rows = Довжина всіх рядків
least_row_spacing = Найменший крок рядків
highest_scallop_from_real_cuts = Найвищий гребінець, за реальними зрізами
cutter_is_lifted = У { $count } { $count ->
        [one] положенні
        [few] положеннях
       *[many] положеннях
    } фреза зарізала б, тому її піднято. Вона лишає до { $uncut } поблизу { $place }.
take_smaller_cutter = Візьміть меншу фрезу або нахиліть її більше.
least_tilt_that_does_not_gouge = Найменший нахил без зарізу
rows_at_that_tilt = Рядків за цього нахилу
rows_with_ball_of_this_size = Рядків зі сферичною фрезою цього розміру
matches_curvatures_best = він найкраще узгоджує кривини, тож потребує найменше рядків
this_cutter = Ця фреза
a_ball = Сферична фреза
what_tilting_gains = Що дає нахил
tilt_degrees = нахил, градуси
cutter_tip_is_programmed = Програмується кінчик фрези радіусом { $radius } із закругленням { $corner }, у власних координатах поверхні.
datum_of_tilted_cutter = Вісь фрези є +Z, повернутою на A навколо X, а потім на B навколо Y заготовки. Система ЧПК має сама утримувати кінчик.
contact_points = Точки контакту
cutter_tip = Вершина фрези
rows_from_above = Рядки, вигляд зверху
scallop_along_middle_row = Гребінець уздовж середнього рядка
x_of_contact_in_middle_row = x точки контакту в середньому рядку

## Turning

contour_turning_title = Контурне точіння круглою пластиною
contour_turning_about = Пластина подається в напрямку −z і знімає з контуру рівномірний шар. За кожен оберт її центр зміщується на крок.
contour = Контур
turning_side_help = Внутрішній контур — це отвір.
turning_insert_radius_help = Половина діаметра пластини.
depth_of_cut = Глибина різання
depth_help = По нормалі до контуру.
step_per_turn = Крок на оберт
step_help = Хорда, на яку зміщується центр пластини; за змінного режиму — її значення на прямій ділянці.
schedule_holds = Режим підтримує
hold_help = Крок змінюється так, щоб гребінець або товщина стружки лишалися такими, як на прямій ділянці.
cutting_speed = Швидкість різання
m_per_min = м/хв
cutting_speed_help = Змінний режим підтримує її сталою, а за сталої частоти обертання вона досягається на найбільшому діаметрі.
greatest_spindle_speed = Найб. оберти шпинделя
per_min_1 = 1/хв
greatest_speed_help = Змінний режим ніколи їх не перевищує.
must_be_open_contour_along_z = це має бути незамкнений контур уздовж z з радіусами, не меншими за 0
depth_must_be_below_insert_radius = глибина має бути меншою за радіус пластини, а крок — меншим за ширину зрізу
insert_is_too_large_to_touch = пластина завелика, щоб торкнутися цього контуру
ridges_stand_higher_than_stock = Подекуди гребінці між обертами вищі за припуск, тому стружку там не показано, а програма пропускає ці точки.
lessen_the_step = Зменште крок.
greatest_chip_thickness = Найбільша товщина стружки
greatest_chip_area = Найбільша площа зрізу
mm2 = мм²
highest_cusp = Найвищий гребінець
time_on_schedule = Час за змінного режиму
time_at_constant_feed_and_speed = Час за сталих подачі й обертів із тим самим результатом
time_saved = Економія часу
half_way_true_feed = На півдорозі: дійсна подача
half_way_chip_thickness = На півдорозі: товщина стружки
half_way_chip_area = На півдорозі: площа зрізу
half_way_estimated_area = На півдорозі: кромка × товщина / 2
half_way_engaged_edge = На півдорозі: активна частина кромки
half_way_cusp = На півдорозі: гребінець
chip_thickness_and_feed = Товщина стружки й подача
greatest_thickness = Найбільша товщина
true_feed = Дійсна подача
step = Крок
chip_area_estimate_formula = Кромка × товщина / 2
chip_area = Площа зрізу
exact = Точно
tip_on_insert = Вершина на пластині
tip_and_plan_angles = Вершина й кути в плані
degrees_from_axis = градуси від осі
major_plan_angle = Головний кут у плані
minor_plan_angle = Допоміжний кут у плані
engaged_edge = Активна частина кромки
cusp_height = Висота гребінця
at_constant_step = За сталого кроку
on_the_schedule = За змінного режиму
at_constant_spindle_speed = За сталої частоти обертання
scheduled_step = Крок за змінного режиму
mm_per_turn = мм/об
scheduled_spindle_speed = Частота обертання за змінного режиму
speed = Швидкість
metal_removed = Знятий метал
work_along_edge = Навантаження вздовж кромки
place_on_edge_degrees = місце на кромці, градуси
mm3_per_degree = мм³ на градус
greatest_step_for_rear_notch = Найбільший крок, за якого задня проточина не сягає вершини
step_brings_rear_notch_to_tip = Крок { $step } перевищує { $limit }, за яких задня проточина не сягає вершини при нахилі на вході { $slope }.
cut_deeper_or_take_smaller_insert = Збільште глибину різання або візьміть меншу пластину.
no_depth_avoids_that_on_shoulder = На уступі цього не уникнути за жодної глибини; підріжте його іншим інструментом.
least_depth_for_front_notch = Найменша глибина, за якої передня проточина не сягає вершини
tip_climbs_to_front_notch = На нахилі { $slope } вершина зміщується туди, де припуск утворив проточину на кромці. Глибина має перевищувати { $limit }.
insert_collides_on_way_in_or_out = Під час підведення чи відведення пластина вріжеться в деталь на { $depth } поблизу z = { $z }.
take_smaller_insert = Візьміть меншу пластину або закінчіть контур там, де він відкритий.
turning_tool_tip_is_programmed = Програмується вершина різця. Центр пластини зміщено від неї на { $radius } у +Z і на стільки ж від осі.
boring_tool_tip_is_programmed = Програмується вершина різця. Центр пластини зміщено від неї на { $radius } у +Z і на стільки ж до осі.
x0_is_on_part_axis = X0 лежить на осі деталі, а Z0 є нулем контуру.
insert_centre = Центр пластини
the_turn_before = Попередній оберт
insert = Пластина
chip = Стружка
tip = Вершина
insert_and_chip = Пластина і стружка
gear = зубчасте колесо
surface = поверхня
blank = заготовка
ellipse = еліпс
sphere = сфера
marks = сліди
cylinder = циліндр
surface_formula = z(x, y)
side_name_contour = контур
side_name_chip = стружка
seconds_symbol = с
axis_number_of_rows = рядки
