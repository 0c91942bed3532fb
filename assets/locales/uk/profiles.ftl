## Construct

rounding_is_too_large_for_faces = значення завелике для граней, які треба спрягти
fillet_is_too_large_for_space = значення завелике для западини між бічними сторонами

## Flutes

diameter = Діаметр
part_diameter_help = Зовнішній діаметр деталі.
core_diameter = Діаметр серцевини
core_diameter_help = Коло, дотичне до дна кожної канавки.
flute_core_percent_help = Серцевина у відсотках від діаметра. Задайте її або діаметр серцевини.
flute_helix_angle_help = На зовнішньому діаметрі. Додатний відповідає правому напрямку.
flutes = Кількість канавок
flutes_help = Кількість канавок.
turn_of_flute = Індексація канавки
flute_turn_help = Повертає канавку навколо осі деталі проти годинникової стрілки від положення із серединою на +y.
drill_flute_title = Канавка спірального свердла
point_angle = Кут при вершині
point_angle_help = Канавка дає прямолінійну різальну кромку, якщо вершину заточено під цим кутом.
heel_radius = Радіус неробоч. боку
heel_radius_help = Дуга від серцевини до спинки. Auto — 45 % діаметра.
end_mill_flute_title = Канавка кінцевої фрези
radial_rake = Радіальний передн. кут
radial_rake_help = Між прямою передньою поверхнею та радіусом, проведеним до кромки, у торцевому перерізі.
fillet_radius = Радіус заокруглення
fillet_radius_help = Дуга на дні канавки. Auto — найбільша, за якої лишається передня поверхня.
flute_width = Ширина канавки
flute_angle_help = Кут, який канавка займає на зовнішньому діаметрі. Auto лишає на стрічку близько чверті кроку.
give_core_or_percentage = задайте його або відсоток
give_flute_helix_or_lead = задайте його або крок гвинтової лінії
must_be_less_than_diameter = значення має бути меншим за діаметр
heel_radius_is_too_small = значення замале, щоб досягти зовнішнього діаметра
flute_fillet_does_not_fit = жодне заокруглення такого розміру не торкається водночас передньої поверхні й серцевини
flute_is_too_narrow_for_its_fillet = канавка завузька для свого заокруглення
flute_back_would_cut_core = канавка така широка, що пряма спинка врізалася б у серцевину

## Gears

module = Модуль
module_help = Нормальний модуль.
diametral_pitch = Діаметральний пітч
unit_per_inch = 1/дюйм
diametral_pitch_help = Кількість зубів на дюйм діаметра. Якщо задано, замінює модуль.
pressure_angle = Кут профілю
pressure_angle_help = У нормальному перерізі.
profile_shift = Зміщення профілю
profile_shift_help = Зміщує профіль від осі — однаково для коліс із зовнішніми та внутрішніми зубами.
backlash_allowance = Стоншення на зазор
backlash_help = Стоншує зуби колеса на цю величину на початковій прямій нормального перерізу.
tool_addendum = Головка інструмента
tool_addendum_help = Від початкової прямої інструмента до його вершини.
tool_tip_radius_help = Заокруглює кути вершини інструмента.
involute_gear_title = Евольвентне колесо
tip_radius_help = Радіус кола вершин. Auto — один модуль від зміщеного початкового кола.
dedendum = Висота ніжки
dedendum_help = Від зміщеного ділильного кола до кола западин, якщо те має значення auto.
root_radius_help = Радіус кола западин. Auto — на висоту ніжки від зміщеного ділильного кола.
root_fillet = Заокруглення западини
gear_root_fillet_help = Радіус між бічною поверхнею і дном. Auto — майже найбільший, що вміщується.
basic_rack_title = Інструментальна рейка
finishing_stock = Чистовий припуск
finishing_stock_help = Шар, що залишається на кожній бічній стороні, по нормалі до неї.
protuberance = Протуберанець
protuberance_help = Наскільки вершина виступає над бічною стороною, по нормалі до неї.
protuberance_angle = Кут протуберанця
protuberance_angle_help = Кут профілю перехідної ділянки до протуберанця.
chamfer_starts_at = Початок фаски
chamfer_height_help = Над початковою прямою інструмента. Auto — без фаскової ділянки.
chamfer_angle = Кут фаски
chamfer_angle_help = Кут профілю фаскової ділянки.
rack_title = Прямобічна рейка
root_fillet_help = Радіус між бічною стороною і дном западини.
involute_shaper_title = Евольвентний довбач
tool_profile_shift = Зміщення профілю інстр.
tool_shift_help = Зменшується в міру переточування довбача.
no_tooth_or_no_space = за таких значень не залишається зуба або западини
root_must_lie_deeper_in_material = дно западини має лежати глибше в матеріалі, ніж вершина
stock_leaves_rack_no_tooth = це значення разом зі стоншенням на зазор не залишає інструменту зуба або западини
rack_tool_is_pointed = Бічні сторони самого інструмента сходяться, не доходячи { $size } до висоти головки, тому він загострений і не дістає до дна западини.
lower_tool_addendum_or_pressure_angle = Зменште висоту головки інструмента або кут профілю.
rack_tip_radius_is_too_large = Радіус вершини інструмента { $asked } завеликий для його зуба, де вміщується { $largest }; це значення й використано.
set_tip_radius_to_modules_or_less = Задайте радіус вершини не більше ніж { $modules } модуля.
least_that_avoids_undercut = найменше значення без підрізання
must_be_greater_than_pressure_angle = значення має бути більшим за кут профілю
protuberance_ramp_is_too_long = значення має бути настільки меншим за кут профілю, щоб перехідна ділянка закінчувалася нижче початкової прямої
shaper_has_too_few_teeth = їх замало для цього профілю

## Profiles

numbers_make_no_profile = ці числа не дають профілю «{ $title }»

## Rolled

outer_diameter = Зовнішній діаметр
outer_diameter_help = По вершинах.
ratchet_root_diameter_help = По дну западин. Auto — дев’ять десятих зовнішнього діаметра.
pin_radius = Радіус цівки
pin_radius_help = Радіус кожної цівки.
spline_title = Прямобічні шліци
inner_diameter = Внутрішній діаметр
spline_inner_diameter_help = Діаметр западин вала або отвір маточини. Auto — 13/16 зовнішнього діаметра.
key_width = Ширина шліца
key_width_help = Між паралельними боками кожного шліца. Auto — 9/8 зовнішнього діаметра, поділеного на кількість зубів.
polygon_title = Правильний багатокутник
across_flats = Розмір під ключ
across_flats_help = Подвоєна відстань від осі до сторони.
polygon_needs_at_least_3_sides = багатокутник повинен мати щонайменше 3 сторони
sprocket_title = Зірочка роликового ланцюга
chain_pitch = Крок ланцюга
chain_pitch_help = Від одного ролика до наступного.
roller_diameter = Діаметр ролика
roller_diameter_help = Діаметр роликів ланцюга. Auto — 67 % кроку.
ratchet_title = Храпове колесо
face_angle = Кут робочої грані
face_angle_help = Між крутою гранню та радіусом; додатний розширює западину.
tip_land_help = Частина зовнішнього кола, що залишається на кожному зубі.
cycloidal_disc_title = Циклоїдальний диск
lobes = Кількість виступів
lobes_help = Диск має на один виступ менше, ніж його колесо має цівок.
eccentricity = Ексцентриситет
eccentricity_help = Між осями диска та цівкового колеса.
pin_ring_title = Цівкове колесо
eccentric_circle_title = Ексцентричне коло
radius = Радіус
circle_radius_help = Радіус шийки або фрези.
throw = Радіус кривошипа
throw_help = Від осі до центра кола, уздовж y.
must_be_less_than_outer_diameter = значення має бути меншим за зовнішній діаметр
keys_would_meet_above_inner_diameter = шліци зімкнулися б вище внутрішнього діаметра
sprocket_has_too_few_teeth = для зірочки потрібно щонайменше 6
roller_is_too_large = значення має бути меншим за 0.8 кроку ланцюга
roller_is_too_small = значення замале для цього ланцюга
tip_land_leaves_no_space = це значення не залишає місця для западини
face_would_never_reach_root = грань не досягла б дна западини
neighbouring_pins_would_overlap = сусідні цівки перекривалися б
eccentricity_is_too_large = значення завелике для цього цівкового колеса
pins_would_leave_no_disc = цівки зрізали б увесь диск
disc_curve_loops = Крива диска утворює петлі, тому цівки врізалися б у нього. Контур обрізано до того, що вони залишають.
disc_curve_loops_by = Крива диска утворює петлі розміром до { $size }, тому цівки врізалися б у нього. Контур обрізано до того, що вони залишають.
lower_eccentricity_or_pin_radius = Зменште ексцентриситет чи радіус цівки або збільште коло цівок.

## Threads

major_diameter = Зовнішній діаметр
major_diameter_help = Номінальний діаметр різьби.
pitch = Крок
pitch_help = Від одного витка до наступного, уздовж осі.
hand = Напрямок
thread_hand_help = Напрямок різьби.
axial_module = Осьовий модуль
axial_module_help = Осьовий крок, поділений на π.
reference_diameter = Ділильний діаметр
worm_reference_diameter_help = Діаметр, на якому виток і западина мають однакову ширину.
worm_pressure_angle_help = Для прямої, що утворює бічну сторону: осьовий для ZA, нормальний для решти.
metric_thread_title = Метрична різьба
thread_pitch_is_too_coarse = крок завеликий для цього діаметра
trapezoidal_thread_title = Трапецеїдальна різьба
root_clearance = Зазор у западині
root_clearance_help = Наскільки дно западини виходить за основний профіль.
ball_screw_title = Стрілчаста арка кулькового гвинта
ball_circle_diameter = Діаметр кола кульок
ball_circle_diameter_help = По центрах кульок.
ball_diameter_help = Діаметр кульок.
conformity = Коеф. прилягання
conformity_help = Радіус кожної дуги, поділений на діаметр кульки.
contact_angle = Кут контакту
contact_angle_help = Між радіусом і прямою до кожної точки контакту.
depth = Глибина
groove_depth_help = Від зовнішньої поверхні до нижньої точки кульки.
worm_za_title = Черв'як ZA, прямолінійний в осьовому перерізі
worm_zn_title = Черв'як ZN, прямолінійний у нормальному перерізі
worm_zi_title = Черв'як ZI, евольвентний
worm_zk_title = Черв'як ZK, утворений конічним кругом
zk_reference_diameter_help = Де ширина круга дорівнює половині нормального кроку. Западина, яку він вирізає, трохи ширша.
defining_wheel_diameter = Діаметр твірного круга
defining_wheel_diameter_help = Конічний круг, що визначає бічні сторони.
profile_flanks_meet_above_root = його бічні сторони сходяться, не досягнувши дна западини
groove_must_be_shallower_than_ball_radius = глибина канавки має бути меншою за радіус кульки, а кулька — меншою за гвинт
worm_diameter_is_too_small = значення має перевищувати три модулі
worm_flanks_meet_above_root = бічні сторони сходяться, не досягнувши дна западини
defining_wheel_is_too_small = значення має перевищувати вісім модулів
thread_comes_to_point_below_its_tip = виток загострюється нижче своєї вершини

## Wheels

wheel_diameter_help = Найбільший діаметр круга, до його гострої кромки.
width = Ширина
wheel_width_help = Між торцями круга.
corner_radius = Радіус скруглення
corner_radius_help = Заокруглює робочі кромки круга.
wheel_1a1_title = Круг прямого профілю 1A1
wheel_1v1_title = Круг конічного профілю 1V1
bevel_angle = Кут скосу
bevel_angle_help = Між периферією та віссю. За додатного кута радіус спадає в напрямку +x.
wheel_1e1_title = Двобічний конічний круг 1E1
included_angle = Кут при вершині
vee_angle_help = Між двома бічними сторонами.
wheel_1f1_title = Круг радіусного профілю 1F1
rim_radius = Радіус профілю
rim_radius_help = Радіус дуги на периферії. Auto — половина ширини.
must_be_at_least_half_width = значення має бути не меншим за половину ширини
wheel_is_too_small_for_rim = значення замале для такого профілю круга
