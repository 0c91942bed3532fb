## What the commands print

meant_for_old_part = Warning: these were meant for the project's old part: { $names }. Set them, or let `axode new` derive a setting.
parameter_takes = It takes { $values }.
ready_made_profiles = Ready-made profiles
cups_and_dishes = Cups and dishes
was_not_written_because_of_strict = { $file } was not written, because of --strict.
set_needs_name_and_value = --set needs NAME=VALUE, not `{ $change }`
doubtful_value = { $name }: Warning: { $doubt }
reading_options_need_file = the options for reading a profile need --profile or --drawing
given_part_is_itself_drawing = this project's part is given, and is itself the drawing; use --profile
only_given_wheel_has_stock = only a project with a given wheel in a groove can try other wheels
command_comes_first = the command comes first, and the project after it
cannot_print_result = cannot write the result: { $error }
export_was_written = Wrote { $file }.
inspected_unit = Units: { $unit }
inspected_without_unit = Units: none declared, so millimetres are assumed
inspected_contours = Contours, in the file's units:
choose_contour_by_flag = Choose one with --contour N.
