## Best setting

this_setting_cuts_part_exactly = Це налагодження обробляє деталь точно.
margin_of_setting = { $label }: підходить будь-яке значення від { $from } до { $to }, якщо решту не змінювати.
setting_has_no_margin = { $label }: запасу майже немає.
least_bad_setting_gives_no_tool = Не знайдено налагодження, яке обробляє деталь точно. Найкраще зі знайдених не дає придатного інструмента; причину пояснюють зауваження до нього.
least_bad_setting_is_off_by = Не знайдено налагодження, яке обробляє деталь точно. Найкраще зі знайдених дає відхилення { $size }; причину пояснюють зауваження до нього.
least_bad_setting_is_within_tolerance = Не знайдено налагодження, яке обробляє деталь точно. Найкраще зі знайдених дає відхилення, менше за допуск; причину пояснюють зауваження до нього.

## Changes

radius_and_diameter_disagree = задано і радіус, і діаметр, і вони не узгоджуються

## File

project_format_is_unknown = проєкт має формат { $format }, а ця версія Axode читає формати від 1 до { $newest }; можливо, його відкриє новіша версія Axode
project_is_invalid_or_newer = рядок { $line }: це не проєкт Axode, хіба що його зберегла новіша версія: { $why }
project_is_invalid = рядок { $line }: некоректний проєкт Axode: { $why }
parameter_is_given_twice = задано двічі
parameter_is_not_finite = це не число
radius_is_given_too = задано також `{ $radius }`; лишіть одне з двох

## Machine

must_be_from_to_not = має бути від { $min } до { $max }, а не { $value }
axis_letters_are_malformed = `{ $entry }` не має вигляду C=A чи C=-A
axis_letters_mix_kinds = `{ $entry }` має поєднувати дві лінійні осі (X, Y, Z, U, V, W) або дві поворотні (A, B, C)
axis_is_named_twice = { $standard } названо двічі
axes_share_a_letter = дві осі цієї програми мали б літеру { $letter }

## Solving, and replacing the profile

ready_made_profile = готовий профіль
this_scheme_starts_from_part = ця схема виходить із деталі
lead_disagrees_with_helix_angle = значення не узгоджується з кутом нахилу; задайте крок гвинтової лінії auto або, для накресленої деталі, кут нахилу 0
scheme_needs_no_profile = ця схема його не потребує: усе визначають її числа
no_result_to_swap = немає результату, який можна взяти за заданий профіль

## Pitch

stated_pitch_differs_from_drawing = Увага: `{ $name }` дає крок { $stated }, а на кресленні він { $drawn }.
set_to_suit_drawn_pitch = `{ $name }` встановлено на { $length } відповідно до кроку на кресленні.

## Starts

job_flute_wheel = Круг для канавки кінцевої фрези
job_drill_wheel = Круг для канавки свердла
job_thread_wheel = Круг для нарізі
job_form_cutter = Дискова фреза для колеса чи шліців
job_hob = Черв’ячна фреза
job_shaper = Довбач
job_ring_shaper = Довбач для внутрішнього вінця
job_skiving_cutter = Різець для зуботочіння внутрішнього вінця
job_rack = Гребінка
job_groove = Канавка, яку утворює мій круг
job_cam_path = Траєкторія фрези навколо кулачка
this_job_needs_drawing_or_table = для цього завдання потрібен кресленик або таблиця деталі
this_job_still_needs = для цього завдання ще потрібно: { $names }

## Switching

scheme_does_not_suit_part = схема `{ $scheme }` не приймає деталі цього проєкту; почніть з одного з її прикладів
scheme_cuts_straight_teeth_only = схема `{ $scheme }` утворює лише прямі зуби, а ця деталь гвинтова
