## Opening the window

cannot_open_window_on_this_display = cannot open the window on this display: { $why }. { $advice }
run_it_on_desktop = Run it on a desktop, over `ssh -X` or under `xvfb-run`; `axode solve` and `axode export` need no window.
there_is_no_display_to_open = there is no display to open the window on. { $advice }
window_title_unsaved = { $name } • – Axode
window_title = { $name } – Axode
no_autosave = No autosave: { $error }
untitled = Untitled

## Menus and commands

file = File
edit = Edit
view = View
examples = Examples
lessons = Lessons
theme_of_desktop = Theme of the desktop
dark = Dark
light = Light
stop = Stop
solved_in_ms = Solved in { $milliseconds } ms
not_solved = Not solved
solving_percent = Solving… { $percent } %
solving = Solving…
new_menu = New…
open = Open…
save = Save
save_as = Save as…
load_a_profile = Load a profile…
load_a_drawing = Load a drawing…
export = Export…
quit = Quit
undo = Undo
redo = Redo
check_by_material_removal = Check by material removal
map_or_sweep = Map or sweep…
gallery = Gallery…
presentation_mode = Presentation mode
searching = Searching
found = Found
not_reached = Not reached
setting_has_been_adopted = The setting has been adopted; Undo takes it back.
project_was_changed_during_search = The project was changed during the search, so its result was dropped.
removing_material = Removing material
task_running = { $task }…
task_running_percent = { $task }… { $percent } %
restore_the_panels = Restore the panels
maximise_3d_view = Maximise the 3D view
maximise_the_plots = Maximise the plots
maximise_the_results = Maximise the results

## Dialogs and fields

close = Close
that_did_not_work = That did not work
is_not_number_so_nothing = “{ $typed }” is not a number, so nothing was changed
let_it_follow_from_other_numbers = Let it follow from the other numbers.
reset_to_default = Reset to default

## Set-up panel

title = Title
notes = Notes
scheme = Scheme
ready_made = Ready-made…
ready_made_profile_label = Ready-made profile
setting = Setting
given_and_wanted = Given the { $given }, find the { $wanted }
swap = ⇄ Swap
swap_help = Take the { $wanted } that was found as given, and find the { $given }. You can then edit or replace it.
targets_for_wheel_i_have = Targets for the wheel I have
remove = Remove
add_a_wheel = Add a wheel…
another_wheel_in_stock = Another wheel in stock, which the search tries too.
grid_of_points = { $count ->
    [one] A grid of { $count } point
   *[other] A grid of { $count } points
}
edit_with_pointer = Edit with the pointer…
edit_as_pieces = Edit as segments
turns_profile_into_lines = Turns the profile into lines, arcs and curves that can be changed one by one.
accuracy_and_comparison = Accuracy and comparison
remove_the_drawing = Remove the drawing
x_of_point = x of { $name }
y_of_point = y of { $name }
spline_through = through
point_of = point { $number } of { $name }
radius_of = radius of { $name }
change_to = Change to { $kind }
add_a_point = Add a point
split_in_two = Split in two
piece_to = Segment, to
radius_column = radius
start = Start
the_start = the start
add_a_line = Add a line

## Profile editor

profile_to_edit = Profile to edit
move_nodes = Move nodes
add_lines = Add lines
add_tangent_arcs = Add tangent arcs
add_a_spline = Add a spline
mirror = Mirror
about_x_0 = About x = 0. A half that ends there is made whole.
fit = Fit
keep_tangency = Keep tangency
snap_to = Snap to
both_ends_of_groove_stay = Both ends of the groove stay on this circle.
there_is_no_room = There is no room for that while the joints are kept smooth.
drag_node_or_click = Drag a node, or click it to type its place. Double-click a segment to add one. The ticks are in the material.
click_to_draw_on_from_ringed_end = Click to draw on from the ringed end, or click the other end to draw from there.
fillet = Fillet
remove_the_node = Remove the node
round_the_corner = Round the corner
profile_editor = Profile editor

## 3D view

oblique = Oblique
end = End
top = Top
fit_the_contact = Fit the contact
fit_all = Fit all
show = Show
axodes_and_auxiliary_surfaces = Axodes and auxiliary surfaces
contact_line = Contact line
seen_from_machine = Seen from the machine
seen_from_part = Seen from the part
seen_from_tool = Seen from the tool
no_section_plane = No section plane
cut_square_to = Cut square to { $axis }
cut_at = Cut at
pause = Pause
play = ▶ Play
motion = Motion
reset = Reset
view_3d = 3D view
key_part = part
key_tool = tool
key_contact = contact
key_uncut = uncut
key_gouged = gouged

## Plots

plot_of = Plot of { $title }
axis_of_turn = θ, rad
axis_of_travel = s
series_of_degree = Degree { $degree }
roots = Roots
axis_of_contact_function = f
contact_equation = Contact equation
root_lies_on_result = taken: it lies on the result
root_touches_from_inside = refused: it touches from inside the material
root_is_cut_away = refused: another position cuts this point away
root_is_remote = refused: outside the blank, or on the far side
degree_no_real_root = Degree { $degree }: no real root
series_root_and_error = Degree { $degree }: { $root }, off by { $percent } %
series_root = Degree { $degree }: { $root }
point_at_profile_to_see = Point at a profile to see its contact equation.
no_root_this_point_never_touches = No root: this point never touches.
point_at_profile_to_move_along = Point at a profile to move along it; click to hold the place.
measured_distance = Distance { $distance }, at { $angle } to x
measured_angle = Angle { $angle }, radius { $radius }
click_two_points_or_three = Click two points, or three
contact_inspector = Contact inspector
raw_envelope_tooltip = Every branch of the contact equation before trimming, with its cusps and loops.
positions_tooltip = The family of positions that the result envelops.
magnified_deviation = Magnified deviation
magnified_deviation_tooltip = The deviation, enlarged and laid over the drawing.
pin = Pin
keeps_this_result_in_grey = Keeps this result in grey, to compare with the next.
plot = Plot
enlarge = Enlarge
measure = Measure
copy_the_coordinates = Copy the coordinates

## Results

no_findings_label = ✔ No findings
set_to = Set { $label } to { $value }
show_place_in_plots_and_in_3d = Show the place in the plots and in 3D.

## Maps and sweeps

map_key_no_contact = no contact
map_key_undercut = undercut
map_key_transition = root fillet
map_key_other_finding = other warning
map_key_no_findings = no findings
map_key_no_result = no result
map_of_settings = Map of settings
click_to_adopt_setting = Click to adopt a setting. The dot is the present one. Faults under 1 µm may not show here.
range_from = from
range_to = to
count_of_range = { $axis } count
settings_after_count = { $count ->
    [one] setting
   *[other] settings
}
nothing_a_sweep = Nothing: a sweep
curves_laid_over_one_another = Curves laid over one another
which_condition_fails = Which condition fails
compute = Compute
project_has_changed_since_this_was_computed = The project has changed since this was computed.
across = Across
up = Up
explorer_title = Map or sweep
with_findings = With warnings or errors

## Lessons

back = Back
next = Next
ask_the_model = Ask the model
end_the_lesson = End the lesson

## Gallery and new projects

find_tool_for_part = Find the tool for a part
see_what_tool_cuts = See what a tool cuts
study_motion_or_edge = Study a motion or an edge
what_do_you_want_to_do = What do you want to do?
show_this_at_start = Show this at the start
deriving_the_setting = Deriving the setting
this_scheme_cannot_take_your_part = This scheme cannot take your part
needs_part_of_another_kind = “{ $scheme }” needs a part of another kind. Its example can be opened as a separate project.
open_the_example = Open the example
cancel = Cancel
drawing_was_read_for_other_job = The drawing was read for the other job; load it again for this one.
load_another = Load another…
drop_dxf_drawing_or_table = Drop a DXF drawing or a table of the part here.
type_part_numbers = Type the part's numbers, or drop its DXF drawing or table here.
type_wheel_numbers = Type the wheel's numbers, or drop its DXF drawing or table here.
machine_setting_will_be_derived = The machine's setting will be derived from these numbers.
still_needed = Still needed: { $questions }.
derive_setting_for_this_part = Derive a setting for this part?
new_part_differs_from_old = The new part differs from the old in its size or its teeth, so the old lead and setting are unlikely to suit it.
derive_the_setting = Derive the setting
keep_old_setting = Keep the old setting
what_do_you_want_to_make = What do you want to make?
create = Create

## Files

save_your_changes = Save your changes?
has_changes_that_are_not_saved = “{ $name }” has changes that are not saved.
discard = Discard
saved = Saved { $file }
reading = Reading
open_a_project = Open a project
save_the_project = Save the project
load_drawing_or_table = Load a drawing or a table
add_wheel_in_stock = Add a wheel in stock
export_to_file = Export to a file
axode_projects = Axode projects
drawings_and_tables = Drawings and tables
all_files = All files
path = Path
ok_button = OK
browse = Browse…
choosing_a_file = Choosing a file
this_desktop_offers_no_file_dialog = This desktop offers no file dialog. Type the path instead, or drop the file on the window.
there_is_no_file = There is no file { $file }.
replace_the_file = Replace the file?
file_was_changed_by_someone_else = { $file } was changed by someone else after you opened it.
file_exists_already = { $file } exists already.
replace = Replace
choose_another_name = Choose another name
there_is_no_folder_for_it = there is no folder for it
recover_unsaved_work = Recover unsaved work?
axode_was_stopped_with_unsaved_changes = Axode was stopped with unsaved changes to “{ $title }” ({ $project }).
recover = Recover
ask_me_next_time = Ask me next time

## Import

upside_down = Upside down
puts_material_on_other_side_of_profile = Puts the material on the other side of the profile.
half_profile_mirror_about_x_0 = Half a profile: mirror about x = 0
declared = { $unit } (declared)
millimetres_assumed = millimetres (assumed)
units = Units
scale = Scale
how_many_times_full_size_file = How many times full size the file is drawn.
scale_to_one = : 1
origin = Origin
turn = Turn
fit_smooth_curve_within = Fit a smooth curve within
for_table_tolerance_otherwise_follows = For a table, the tolerance otherwise follows from the scatter of its points.
join_points_with_chords = Join the points with chords
closed = Closed
answer_yes = yes
answer_no = no
polar_radius_then_angle = Polar: radius, then angle
choose_the_columns = Choose the columns
use_this_profile = Use this profile
the_pasted_cells = The pasted cells
contour_count = { $count ->
    [one] { $count } contour
   *[other] { $count } contours
}
a_space = a space
a_tooth = a tooth
a_stretch = a stretch
a_click_picks = A click picks
now_click_its_other_end = Now click its other end.
click_its_two_ends_on_drawing = Click its two ends on the drawing.
longer_way_round = The longer way round
form_lands_too = Form the lands too
tool_then_also_cuts_half = The tool then also cuts half of each land beside the space.
undo_the_pick = Undo the pick
is_given_as = The { $name } is given as { $coordinates }.
imported_stretch = Taken
preview = Preview
rest_of_file = The rest of the file
x_in_file = x in the file
y_in_file = y in the file
the_file = The file
residual = Residual
axis_of_point_numbers = point
residual_microns = residual, µm

## Export

other_axis_letters = Other axis letters
mm_per_min = mm/min
degrees_per_min = °/min
control = Control
program_in = Program in
x_of_lathe = X of a lathe
decimals = Decimals
approach_feed = Approach feed
greatest_rotary_feed = Greatest rotary feed
spindle_speed = Spindle speed
safe_distance = Safe distance
the_wanted_one = the wanted one
what = What
what_to_export = What to export
within = Within
r12_for_old_dressers = R12, for old dressers
version = Version
dresser_radius = Dresser radius
file_will_be_in_millimetres = The file will be in millimetres.
machine_is_saved_with_project = The machine is saved with the project. Only LinuxCNC's interpreter has read Axode's programs.
export_label = Export
choose_the_file = Choose the file…
wrote = Wrote { $file }.
checking_and_exporting = Checking and exporting
exported = Exported
