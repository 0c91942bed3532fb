## Best setting

this_setting_cuts_part_exactly = This setting cuts the part exactly.
margin_of_setting = { $label } can be anything from { $from } to { $to }, if the rest stays.
setting_has_no_margin = { $label } has next to no margin.
least_bad_setting_gives_no_tool = No setting was found that cuts the part exactly. The least bad one gives no usable tool; its findings say why.
least_bad_setting_is_off_by = No setting was found that cuts the part exactly. The least bad one is off by { $size }; its findings say why.
least_bad_setting_is_within_tolerance = No setting was found that cuts the part exactly. The least bad one is off by less than the tolerance; its findings say why.

## Changes

radius_and_diameter_disagree = it is given both as a radius and as a diameter, and the two disagree

## File

project_format_is_unknown = the project has format { $format }, and this Axode reads formats 1 to { $newest }; a newer Axode may open it
project_is_invalid_or_newer = line { $line }: not a valid Axode project, unless a newer Axode saved it: { $why }
project_is_invalid = line { $line }: not a valid Axode project: { $why }
parameter_is_given_twice = it is given twice
parameter_is_not_finite = it is not a number
radius_is_given_too = `{ $radius }` is given too; keep one of the two

## Machine

must_be_from_to_not = must be from { $min } to { $max }, not { $value }
axis_letters_are_malformed = `{ $entry }` is not of the form C=A or C=-A
axis_letters_mix_kinds = `{ $entry }` must join two slides (X, Y, Z, U, V, W) or two rotary axes (A, B, C)
axis_is_named_twice = { $standard } is named twice
axes_share_a_letter = two axes of this program would be { $letter }

## Solving, and replacing the profile

ready_made_profile = ready-made profile
this_scheme_starts_from_part = this scheme starts from the part
lead_disagrees_with_helix_angle = it disagrees with the helix angle; set the lead to auto, or for a drawn part the helix angle to 0
scheme_needs_no_profile = this scheme takes none: its numbers say all
no_result_to_swap = there is no result to take as the given profile

## Pitch

stated_pitch_differs_from_drawing = Warning: `{ $name }` gives a pitch of { $stated }, but the drawing's is { $drawn }.
set_to_suit_drawn_pitch = `{ $name }` was set to { $length }, to suit the drawing's pitch.

## Starts

job_flute_wheel = A wheel for an end mill's flute
job_drill_wheel = A wheel for a drill's flute
job_thread_wheel = A wheel for a thread
job_form_cutter = A disc cutter for a gear or spline
job_hob = A hob
job_shaper = A shaper cutter
job_ring_shaper = A shaper cutter for a ring
job_skiving_cutter = A skiving cutter for a ring
job_rack = A rack cutter
job_groove = The groove that my wheel cuts
job_cam_path = A cutter's path round a cam
this_job_needs_drawing_or_table = this job needs a drawing or a table of the part
this_job_still_needs = this job still needs: { $names }

## Switching

scheme_does_not_suit_part = `{ $scheme }` cannot take this project's part; start from one of its examples
scheme_cuts_straight_teeth_only = `{ $scheme }` cuts straight teeth only, and this part is helical
