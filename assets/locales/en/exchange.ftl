
## Contours

several_layers = several layers
gaps_were_closed = Gaps between segments were closed; the widest was { $widest_gap } drawing units.
contours_fork = Places where more than two segments meet: { $count }. Contours take the straightest way there.

## Dxf: entities

file_is_cut_short_here = the file is cut short here, in the middle of a section
unlikely_unit_is_ignored = The file declares a unit that no drawing of a tool would have (code { $code }); it is ignored.
has_no_entities_section = it has no ENTITIES section, so it is not a DXF drawing, or is cut short
skipped_without_radius = { $kind } of no radius
its_radius_must_be_above_zero = its radius must be above zero, not { $radius }
skipped_polyline_mesh = POLYLINE mesh
skipped_out_of_plane = { $kind } out of the drawing's plane
drawing_has_too_many_pieces = the drawing has more than the limit of { $limit } segments
skipped_in_paper_space = { $kind } in paper space
skipped_hidden = hidden { $kind }
skipped_missing_block = INSERT of the missing block { $name }
skipped_external_reference = external reference { $name }
blocks_are_nested_too_deeply = blocks are nested more than { $limit } deep, or block { $name } holds itself

## Dxf: nurbs

spline_has_too_few_control_points =
    a spline of degree { $degree } cannot have { $count } { $count ->
        [one] control point
       *[other] control points
    }
spline_needs_rising_knots = it needs { $needed } knots in rising order, and has { $count }
spline_needs_positive_weights = it needs one positive weight for each control point
spline_has_no_points = it has neither control points nor two fit points

## Dxf: records

group_is_not_number = group { $code } must be a number, not `{ $text }`
group_is_missing = group { $code } is missing
point_lacks_its_x_or_its_y = a point lacks its x or its y
file_ends_within_value = byte { $offset }: the file ends in the middle of a value
byte_offset = byte { $offset }
expected_group_code = line { $line }: expected a DXF group code, but found `{ $found }`
file_ends_before_value = line { $line }: the file ends before the value of group { $code }

## Export: dressing

dresser_cannot_enter_ring = a dresser of this size cannot enter the ring
dresser_centre_is_programmed = { $name }: the centre of a dresser of radius { $radius } is programmed, within { $within }, and checked for gouging.
x0_is_on_tool_axis = X0 is on the tool's axis, and Z0 is the zero of its profile.
x_and_y_are_those_of_curve = X and Y are the curve's own.
dresser_enters_ring_along_its_axis = The dresser enters the ring along its axis, from Z = { $z }.
dresser_cannot_reach_profile = a dresser of this size cannot reach the profile at all
dresser_is_too_blunt = Warning: the dresser is too blunt for the hollow near { $place }, and leaves { $uncut } there.
dresser_would_gouge = the dresser would gouge { $name } by { $depth }; take a smaller one
profile_overhangs_its_end = { $name } overhangs its own end, so a dresser cannot come straight in to it
largest_dresser_radius = The largest radius that fits is { $radius }.

## Export

format_dxf = Lines and arcs
format_csv = Points and normals, or a table of the axes
format_g_code = G-code of a dresser, or of the motion
set_up_sheet = Set-up sheet
format_picture = Picture
format_gif = The motion, animated
format_stl = Watertight mesh
format_step = Solid with exact surfaces
mpf_needs_siemens = a file of this kind is for a Siemens control; choose that dialect, or another extension
curve_is_empty = { $name } is empty, so there is nothing to export.
this_body_is_no_sweep = this body is no sweep of one profile, so there is no solid to export; its sections can be exported as curves
wrote_lines_and_arcs =
    { $name }: { $count } { $count ->
        [one] line or arc
       *[other] lines and arcs
    }, within { $within }.
r12_cannot_state_unit = R12 cannot state a unit; the drawing is in millimetres.
do_not_use_file = WARNING, do not use: { $finding }
wrote_points =
    { $name }: { $count } { $count ->
        [one] point
       *[other] points
    }, in millimetres.
unknown_extension_word = extension
unknown_curve_word = curve
unknown_body_word = body
unknown_plot_word = plot
too_many_triangles = it would need more than six million triangles; allow more
cannot_make_mesh = cannot make the mesh: { $error }

## Export: program

z0_is_level_of_cut = Z0 is the level of the cut. The tool travels at Z = { $height }, which must clear the part.
tool_first_goes_to = The tool first goes to { $letter } = { $position }, which must clear the stock and the clamps.
feeds_follow_schedule = Feeds and spindle speeds follow the study's schedule, and not those of the machine.
x_is_diameter = X is a diameter.
x_is_radius = X is a radius.
signs_follow_iso_841 = Signs follow ISO 841: a word is the tool's motion against the work, so for +C a table turns clockwise.
feeds_are_inverse_times = Feeds are inverse times (G93), for { $feed } mm/min over the part.
blocks_have_machine_letters = The text above has the standard letters. The blocks have the machine's own: { $list }.
program_calls_no_tool = The program calls no tool and no offset, and has no radius compensation: set the zero and the tool's length first.
program_does_not_start_spindle = The program does not start the spindle.
written_for_linuxcnc = Written for LinuxCNC, whose interpreter alone has read programs of this kind. Run it dry first.
untried_on_control = No { $control } control has read programs of this kind, only LinuxCNC's interpreter. Run it dry first.
rounding_exceeds_tolerance = Warning: rounding moves points by up to { $rounding }, and the path is meant to be within { $tolerance }. Take more decimals.
only_x_can_be_diameter = only X can be a diameter; program the radius, or keep the letter X

## Export: report

cannot_make_pdf = cannot make the PDF: { $why }
no_page_size = no page size
report_footer = Axode { $version }, page { $number } of { $count }
findings = Findings
report_no_findings = None.
inputs_and_setting = Inputs and setting
results = Results
drawings = Drawings
report_given_profile = Given profile: segment, x and y of its end, radius, kind
only_first_pieces_are_listed = Only the first { $listed } of its { $count } segments are listed.
inches = Inches
millimetres = Millimetres
report_coordinates = Coordinates ({ $name }): point, x, y, normal, made by
report_start_of_profile = start
formed_by_edge = edge
formed_by_face = face
report_is_in_millimetres = Millimetres, and degrees from +x. Chords between these points are within { $sag }.
report_is_in_inches = Inches, and degrees from +x. Chords between these points are within { $sag }.

## Import: fitting

table_goes_all_way_round = The table goes all the way round, so its last point was joined to its first.
contour_has_no_length = the contour has no length
half_profile_must_end_on_axis = to be mirrored, the profile must end on x = 0, but its nearer end is at x = { $x }; move the origin
fitted_points =
    Fitted { $count } { $count ->
        [one] point
       *[other] points
    } within { $within }, keeping { $corners } { $corners ->
        [one] corner
       *[other] corners
    }; the largest residual is { $residual }.
curve_departs_from_chords = Between the points the curve is up to { $departure } from their chords, near { $place }.
points_are_too_few = Warning: the points are too few to fix a curve. If straight lines were meant, join the points with chords.

## Import

contour_is_too_large = in { $unit } the contour is { $size } across, and the limit is { $limit } (see --units)
size_is_unlikely = Warning: in { $unit } the profile is { $size } across, which is unlikely; check the units.
small_part_has_no_unit = Warning: the file declares no unit, and in millimetres the part is only { $size } across.
converted_from_unit = Converted from { $unit }; the profile is { $size } across.
sheet_states_scale = Warning: a text on the sheet says { $scale }. The lines were taken as full size; if they are not, give the scale.
took_contour = Took contour { $number } of { $count }: { $contour }.
teeth_and_diameters = Teeth: { $count }. The diameters run from { $least } to { $greatest }.

## Import: options

unit_thousandths_of_inch = thousandths of an inch
give_numbers_with_commas = give { $count } numbers with commas between them
unit_micrometres = micrometres
unit_millimetres = millimetres
unit_centimetres = centimetres
unit_metres = metres
unit_inches = inches
unit_feet = feet

## Import: sheet

contour_layer = layer { $layer }
contour_extent = { $width } × { $height } from { $corner }
contour_is_auxiliary = an auxiliary line
file_is_empty = it is empty
is_old_excel_workbook = it is an old Excel workbook; save it as .xlsx or .csv
is_dwg_drawing = it is a DWG drawing; save it as DXF
skipped_item = { $count } × { $name }
skipped_items = Skipped: { $items }.
skipped_duplicate = duplicate
contour_is_closed = closed
contour_is_open = open
contour_points =
    { $count } { $count ->
        [one] point
       *[other] points
    }
contour_pieces =
    { $count } { $count ->
        [one] segment
       *[other] segments
    }

## Import: survey

role_frame = the frame
role_title_block = the title block
role_circle = a circle
role_toothed = teeth: { $count }
role_bore = a bore
role_auxiliary_lines = centre and construction lines
role_single_lines = single lines
passed_over = Passed over: { $others }.
contour_may_be_bore = Warning: a larger circle surrounds the contour, so it may be a bore. This scheme cuts the outside of a part.
holds_no_lines = it holds no lines, arcs, polylines or splines.
role_circles = circles
more_contours = and { $count } more
no_such_contour = it has no such contour or layer. It holds:
several_contours_suit = { $count } of its contours could be meant; choose one (--contour N or --layer NAME), or close the gaps if they should be one:

## Import: extraction

no_teeth_repeat_round_it = No teeth repeat round it.
stretch_has_no_length = its two points are at the same place of the contour
no_such_space_or_tooth = there is no such one: the contour has { $count }
axis_is_not_marked = Warning: nothing on the sheet marks the part's axis, so the sheet's origin was kept.
axis_is_ambiguous = the axis could be at { $one } or at { $other }; give it as the origin
axis_is_at_mark = The axis is at { $at }, which the drawing marks.
axis_runs_along_x = The axis runs along x, through { $at }.
range_of_diameters = The diameters run from { $least } to { $greatest }.
the_pitch_is = The pitch is { $pitch }.
point_became_origin = The point { $at } became (0, 0).
pitch_line_halves_pitch = The pitch line was taken where tooth and space are equally wide.
pitch_line_misses_teeth = Warning: the pitch line is y = 0, which misses the teeth; put the origin on it.
origin_is_off_axis = it lies { $distance } from { $at }, about which the teeth repeat; leave it out to take that axis, or pick a stretch
axis_is_at_origin = The axis is at the origin, { $at }.
axis_is_at_centre_lines = The axis is at { $at }, where the centre lines cross.
axis_is_at_circle = The axis is at { $at }, the centre of a circle of the drawing.
axis_is_shown_by_outline = The axis is at { $at }, as the outline itself shows.
spaces_do_not_repeat = Warning: its { $found } spaces do not repeat, so no number of teeth is sure.
teeth_and_their_errors = It has { $count } teeth, which differ by up to { $pitch_error } in pitch and { $shape_error } in shape.
spaces_are_counted_in_groups = Warning: its { $found } spaces are not all alike, so they are counted in { $count } groups.
space_is_missing =
    Warning: only { $found } { $found ->
        [one] space is
       *[other] spaces are
    } drawn, so a tooth or a space is left out.
teeth_are_uneven = Warning: the teeth are uneven. The one space that is taken stands for all, evenly spaced.
nothing_shows_axis = nothing shows where the contour's axis is; give it as the origin
turned_to_face_tool = It was turned by { $angle } to face the tool.
relief_is_left_out = The relief behind the edge is left out, and the flute's back is carried on straight to the blank's circle.
lands_are_left_out = The lands on the blank's circle are left out.
took_tooth = Took tooth { $number } of { $count }.
took_space = Took space { $number } of { $count }.
lower_wall_is_extended = One edge lies { $height } under the other, so its wall is carried on straight to the same circle.
stated_count_differs = it is set to { $stated }, but the drawing has { $found }; leave it out, or correct the drawing
old_count_stays = Warning: `{ $name }` stays at { $old }; set it if that is not right.
upper_side_has_no_tooth = the upper side of the contour has no whole tooth or space; turn or flip it, or pick a stretch
lower_side_has_no_tooth = the lower side of the contour has no whole tooth or space; turn or flip it, or pick a stretch

## Polar

polar_radius_is_not_positive = Warning: a radius is 0 or less. If the column holds a cam's lift, add the base circle's radius to it.
rows_were_taken_as_dwell = Rows of one radius that lie far apart were taken as a dwell, and joined along their circle.

## Summary

curve_with_points =
    { $name } ({ $count } { $count ->
        [one] point
       *[other] points
    })
try_setting = Try --set { $parameter }={ $value }: { $reason }.
summary_curves = Curves: { $curves }
summary_no_findings = No findings.
summary_findings = Findings:

## Table

line_must_hold_three_numbers = line { $line }: it must hold x, y and z, and nothing else but an index before them
workbook_is_unreadable = it is not a workbook that can be read: { $error }
skipped_sheet_without_cells = sheet without cells
sheet_was_left_out = Sheet { $name } was left out: { $error }.
sheet_named = sheet { $name }
workbook_has_no_sheets = the workbook has no sheets
table_has_too_many_points = it has more than the limit of { $limit } points
a_date = a date
diameters_were_halved = A column holds diameters, which were halved.
unknown_unit_of_angle = Warning: `{ $word }` is no unit of angle that Axode knows, so degrees are assumed.
unknown_unit_of_length = Warning: `{ $word }` is no unit of length that Axode knows; check the units.
points_are_taken_as_polar = The points are taken as polar, with the angle anticlockwise from +x.
holds_no_rows_of_numbers = it holds no rows of two or more numbers, so it is neither a table of points nor a DXF drawing
columns_are_ambiguous = columns { $columns } hold numbers, and it is not clear which two are the coordinates; choose them (--columns 1,2)
skipped_row_of_totals = row of totals
cell_is_not_number = column { $column } must be a number, not `{ $found }`
holds_only_one_point = it holds only one point
workbook_row = row { $number }
