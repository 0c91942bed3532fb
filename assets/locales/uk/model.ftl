
## Error

this_set_up_needs_more = це налагодження потребує понад два мільйони точок; перевірте крок гвинтової лінії та розміри або збільште допуск
no_reason_given = причину не вказано
axode_itself_failed_on_this_input = На цих вхідних даних стався збій самої програми Axode ({ $why }). Проєкт не пошкоджено; будь ласка, повідомте про це й додайте файл.

## Geometry words

is_missing_profile = не задано: профіль повинен мати хоча б одну ділянку
has_no_points = немає жодної точки
its_coordinates_must_be_numbers_within = координати мають бути числами в межах ±{ $largest_size }
has_no_length_at = нульова довжина в точці { $place }
arc_cannot_have_radius = дуга не може мати радіус { $radius }; для гострого кута з'єднайте дві ділянки безпосередньо
radius_of_is_too_small = радіус { $radius } замалий, щоб з'єднати її кінці: потрібно щонайменше { $least }
involute_base_radius_must_be_above = радіус основного кола евольвенти має бути більшим за нуль і не більшим за радіуси її кінців, а не { $radius }
no_involute_of_that_base_circle = жодна евольвента цього основного кола не з'єднує кінці; вона прийшла б у точку { $place }
crosses_near_profile = перетинає іншу частину ({ $other }) поблизу { $place }; профіль не повинен перетинати сам себе
bracket_is_not_closed = не закрито дужку
is_not_number = `{ $text }` не є числом
number_is_missing_before = перед `{ $text }` бракує числа
operator_is_missing_before = перед `{ $text }` бракує оператора
line = Відрізок
arc = Дуга
involute = Евольвента
spline = Сплайн
curve = Крива

## Job

there_is_none = його немає; накресліть, завантажте або виберіть готовий

## Parameter

any_text = будь-який текст
one_of = одне зі значень: { $choices }
must_be_not = має бути { $wanted }, а не { $value }

## Plot

along_the_axis = уздовж осі
y_pitch_radius = y − початковий радіус

## Scheme

tolerance = Допуск
tolerance_help = Найбільша відстань між виданою кривою і точною.
allowed_deviation = Допустиме відхилення
allowed_deviation_help = Відхилення в цих межах — лише примітка. Це також смуга на графіку відхилень, у якій заданий інструмент має відповідати кресленику.

## Setting

give_number_this_profile_does_not = задайте число: із цього профілю воно не випливає

## Solution

has_no_value_in_this_setting = «{ $label }» за цієї установки не має значення, тому його пропущено.
if_you_need = Якщо воно потрібне, трохи змініть установку.

## Typed

gives_radians_for_degrees_multiply = a{ $name } дає радіани. Щоб дістати градуси, помножте на 180/pi.
takes_radians_for_degrees_write_degrees = { $name }({ $argument }) приймає радіани. Для градусів пишіть { $name }({ $argument }°).

## Files

cannot_read = не вдається прочитати { $file }: { $why }
is_larger_than_limit_of_mb = розмір перевищує межу { $largest_file } МБ
its_links_run_in_circle = його посилання утворюють коло
is_not_ordinary_file = це не звичайний файл
is_read_only = файл доступний лише для читання
is_read_only_for_you = для вас він лише для читання
cannot_write_nothing_there_was_changed = не вдається записати { $file }: { $error }. Там нічого не змінено.
language_name = Українська
mm = мм
inch = дюйм
cancelled = скасовано
profile_word = профіль
drawing_word = кресленик
grid_word = сітка
scheme_word = схема
parameter_word = параметр
example_word = приклад
job_word = завдання
label_and_id = { $label } ({ $id })
unknown_name = невідома назва `{ $name }` ({ $what }).
did_you_mean = Можливо, `{ $name }`?
choice_is = Можливі варіанти: { $known }
faulty_piece = ділянка { $number }: { $why }
whole_number_in_range = ціле число від { $from } до { $to }
number_in_range = число від { $from } до { $to }
number_at_least = число, не менше за { $from }
number_no_larger_than = число, не більше за модулем від { $limit }
any_number = будь-яке число
numbers_or_auto = { $numbers }, або auto
profile_of_side = { $name }: профіль
line_number = рядок { $number }
piece_number = ділянка { $number }
crosses_itself = вона перетинає саму себе біля { $place }; профіль не повинен перетинати сам себе
is_longer_than_characters = вона довша за { $count } символів
name_is_none_of = `{ $name }` немає серед { $known }
label_with_unit = { $label }, { $unit }
subtitle = { $title }: { $given } → { $wanted }
fault_no_contact = Немає контакту
fault_undercut = Підрізання
fault_transition = Перехідна крива
fault_pointed_tool = Загострення інструмента
fault_pointed = Загострення
fault_tool_tip_radius = Радіус вершини інструмента
fault_uncut = Залишковий припуск
fault_gouge = Заріз
fault_cut_through = Прорізано наскрізь
fault_no_land = Немає стрічки
fault_outside = Ззовні
fault_wear = Знос
fault_tip_interference = Інтерференція вершин
fault_feed_interference = Інтерференція під час врізання
fault_collision = Зіткнення
fault_tight_hollow = Тісна западина
fault_out_of_reach = Поза досяжністю
fault_form_error = Похибка форми
fault_clearance = Задній кут
fault_feed = Подача
fault_notch = Проточина
fault_overflow = Переповнення
fault_inexact = Неточність
fault_unchecked = Не підтверджено
fault_disagreement = Розбіжність
fault_undefined = Не визначено
minus_x = −x
z = z
radius_word = радіус
across_word = поперек
height = висота
