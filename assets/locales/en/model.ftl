
## Error

this_set_up_needs_more = this set-up needs more than two million points; check that the lead and the sizes are as meant, or raise the tolerance
no_reason_given = no reason given
axode_itself_failed_on_this_input = Axode itself failed on this input ({ $why }). The project is unharmed; please report it with the file.

## Geometry words

is_missing_profile = it is missing: a profile needs at least one segment
has_no_points = it has no points
its_coordinates_must_be_numbers_within = its coordinates must be numbers within ±{ $largest_size }
has_no_length_at = it has no length at { $place }
arc_cannot_have_radius = an arc cannot have a radius of { $radius }; for a sharp corner let two segments meet
radius_of_is_too_small = a radius of { $radius } is too small to join its ends, which need at least { $least }
involute_base_radius_must_be_above = an involute's base radius must be above zero and no greater than that of its ends, not { $radius }
no_involute_of_that_base_circle = no involute of that base circle joins its ends; it would reach { $place }
crosses_near_profile = it crosses { $other } near { $place }; a profile must not cross itself
bracket_is_not_closed = a bracket is not closed
is_not_number = `{ $text }` is not a number
number_is_missing_before = a number is missing before `{ $text }`
operator_is_missing_before = an operator is missing before `{ $text }`
line = Line
arc = Arc
involute = Involute
spline = Spline
curve = Curve

## Job

there_is_none = there is none; draw one, load one or choose a ready-made one

## Parameter

any_text = any text
one_of = one of { $choices }
must_be_not = must be { $wanted }, not { $value }

## Plot

along_the_axis = along the axis
y_pitch_radius = y − pitch radius

## Scheme

tolerance = Tolerance
tolerance_help = The greatest distance between a delivered curve and the exact one.
allowed_deviation = Allowed deviation
allowed_deviation_help = A fault within this is only a note. It is also the band on the deviation plot, within which a given tool must meet a drawing.

## Setting

give_number_this_profile_does_not = give a number: this profile does not imply one

## Solution

has_no_value_in_this_setting = “{ $label }” has no value in this setting, so it is left out.
if_you_need = If you need it, change the setting slightly.

## Typed

gives_radians_for_degrees_multiply = a{ $name } gives radians. For degrees, multiply it by 180/pi.
takes_radians_for_degrees_write_degrees = { $name }({ $argument }) takes radians. For degrees, write { $name }({ $argument }°).

## Files

cannot_read = cannot read { $file }: { $why }
is_larger_than_limit_of_mb = it is larger than the limit of { $largest_file } MB
its_links_run_in_circle = its links run in a circle
is_not_ordinary_file = it is not an ordinary file
is_read_only = it is read-only
is_read_only_for_you = it is read-only for you
cannot_write_nothing_there_was_changed = cannot write { $file }: { $error }. Nothing there was changed.
language_name = English
mm = mm
inch = inch
cancelled = cancelled
profile_word = profile
drawing_word = drawing
grid_word = grid
scheme_word = scheme
parameter_word = parameter
example_word = example
job_word = job
label_and_id = { $label } ({ $id })
unknown_name = unknown { $what } `{ $name }`.
did_you_mean = Did you mean `{ $name }`?
choice_is = The choice is: { $known }
faulty_piece = segment { $number }: { $why }
whole_number_in_range = a whole number from { $from } to { $to }
number_in_range = a number from { $from } to { $to }
number_at_least = a number of at least { $from }
number_no_larger_than = a number no larger in size than { $limit }
any_number = any number
numbers_or_auto = { $numbers }, or auto
profile_of_side = { $name } profile
line_number = line { $number }
piece_number = segment { $number }
crosses_itself = it crosses itself near { $place }; a profile must not cross itself
is_longer_than_characters = it is longer than { $count } characters
name_is_none_of = `{ $name }` is none of { $known }
label_with_unit = { $label }, { $unit }
subtitle = { $title }: from the { $given } to the { $wanted }
fault_no_contact = No contact
fault_undercut = Undercut
fault_transition = Root fillet
fault_pointed_tool = Pointed tool
fault_pointed = Pointed
fault_tool_tip_radius = Tool tip radius
fault_uncut = Residual stock
fault_gouge = Gouge
fault_cut_through = Cut through
fault_no_land = No land
fault_outside = Outside
fault_wear = Wear
fault_tip_interference = Tip interference
fault_feed_interference = Feed interference
fault_collision = Collision
fault_tight_hollow = Tight hollow
fault_out_of_reach = Out of reach
fault_form_error = Form error
fault_clearance = Clearance
fault_feed = Feed
fault_notch = Notch
fault_overflow = Overflow
fault_inexact = Inexact
fault_unchecked = Unchecked
fault_disagreement = Disagreement
fault_undefined = Undefined
minus_x = −x
z = z
radius_word = radius
across_word = across
height = height
