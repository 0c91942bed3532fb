## What the commands print

meant_for_old_part = Попередження: ці значення призначалися для попередньої деталі проєкту: { $names }. Задайте їх або визначте налаштування командою `axode new`.
parameter_takes = Приймає: { $values }.
ready_made_profiles = Готові профілі
cups_and_dishes = Чашки й тарілки
was_not_written_because_of_strict = { $file } не записано через --strict.
set_needs_name_and_value = --set потребує NAME=VALUE, а не `{ $change }`
doubtful_value = { $name }: Попередження: { $doubt }
reading_options_need_file = для параметрів читання профілю потрібен --profile або --drawing
given_part_is_itself_drawing = у цьому проєкті деталь задано, і вона сама є креслеником; скористайтеся --profile
only_given_wheel_has_stock = інші круги можна спробувати лише в проєкті із заданим кругом у канавці
command_comes_first = спершу вказують команду, а після неї проєкт
cannot_print_result = не вдається записати результат: { $error }
export_was_written = Записано: { $file }.
inspected_unit = Одиниці: { $unit }
inspected_without_unit = Одиниці: не вказано, тому прийнято міліметри
inspected_contours = Контури, в одиницях файлу:
choose_contour_by_flag = Виберіть один за допомогою --contour N.
