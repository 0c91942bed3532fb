## Schemes and jobs

disc_cutter_name = Form-relieved disc cutter
disc_cutter_about = The part screws along its own groove past a relieved cutter whose centre is at (0, centre_distance, 0).
thread_mill_outside_title = Thread mill on an external thread
thread_mill_outside_about = The mill's axis is parallel to the screw's, and goes round it on a helix of the thread's lead. The centre distance is the radius of that helix.
thread_mill_inside_title = Thread mill in an internal thread
thread_mill_inside_about = The mill's axis is parallel to the bore's, and goes round it on a helix of the thread's lead. The centre distance is the radius of that helix.
circular_form_tool_name = Circular form tool
circular_form_tool_about = A notched disc is fed radially into the turning part. Its tip is at the part's centre height, and its own centre stands higher, which gives the clearance.
flat_form_tool_name = Flat form tool
flat_form_tool_about = A prism with a dovetail is fed radially into the turning part. Its tip is at centre height, and it leans by the clearance angle.
form_tool_word = form tool
across_and_depth_square_to_flank = (across the tool, depth behind the tip), square to the flank
job_thread_mill = A thread mill for a screw
job_nut_thread_mill = A thread mill for a nut
job_whirling_inserts = Whirling inserts for a screw
job_circular_form_tool = A circular form tool for a turned profile
job_flat_form_tool = A flat form tool for a turned profile

## Parameters

kind_of_tool = Kind of tool
kind_of_tool_help = A wheel has a rim and a plain bore. A cutter has teeth and a keyway.
form_tool_bore = Bore
form_tool_bore_help = The diameter of the tool's bore. Auto takes the largest customary one that leaves enough wall.
form_tool_diameter_help = Over the tip of the form tool. Auto is five times the depth of the profile and 20 mm more.
teeth_of_cutter = Teeth of the tool
teeth_of_cutter_help = The number of teeth or flutes. Auto follows the diameter and the depth of the profile.
rake_of_tool = Tool's rake
rake_of_tool_help = At the tip; positive for a hooked face. The edge is corrected for it. Auto is what is customary for this kind of tool in steel.
clearance_of_tool = Tool's clearance
clearance_of_tool_help = At the tip. The sides of the profile have less. Auto is what is customary for this kind of tool.
drop_of_relieving_cam = Cam drop
drop_of_relieving_cam_help = How far the relief sinks from one tooth to the next. Give it or the clearance.
form_tool_shank = Shank diameter
form_tool_shank_help = Auto lets the shank of a tap or a thread mill pass the crests, and makes that of an end mill as large as its edges.
length_of_body = Working length
length_of_body_help = Of a tap's thread, or of a flat tool along its flank.
number_of_ribs = Ribs
number_of_ribs_help = How many times the profile repeats along the tool.
stock_for_regrinds = Stock for regrinds
stock_for_regrinds_help = How much is ground off the rake face in the tool's life, at the tip. Auto is 60 % of the tooth, or as much as keeps the cut within the allowed deviation.
overall_width = Overall width
overall_width_help = Between the side faces. Auto is the width of the profile. In a wider wheel the flanks run on into shoulders.
rim_depth = Depth of the rim
rim_depth_help = Of the abrasive, from the outside diameter to the core. Auto holds the profile and the wear, with some to spare.
quill_diameter = Quill diameter
quill_diameter_help = Of the spindle's extension on which the wheel sits. Auto is 70 % of the wheel's core.
quill_length = Quill length
quill_length_help = How far the quill reaches into the bore behind the wheel. Auto is one and a half wheel diameters.
helix_of_cutter = Helix of the teeth
helix_of_cutter_help = At the outside diameter; positive for a right hand. Auto is 30° on a cylindrical cutter, and 0 on any other.
rise_per_tooth = Broach's rise per tooth
rise_per_tooth_help = On the radius. It is lessened so that a whole number of teeth reach the full depth. Auto is about 0.08 mm.
pitch_of_broach = Pitch of the broach's teeth
pitch_of_broach_help = Auto suits a hub that is about as long as it is wide.
number_of_inserts = Inserts
number_of_inserts_help = How many stand round the ring. Auto is six.
thickness_of_insert = Insert thickness
thickness_of_insert_help = From the rake face to the back. Auto is about the height of the profile.
tapers_are_ground = Tapers are ground
tapers_are_ground_help = With rake, a straight taper needs a slightly curved tool. Exact gives that curve. Straight joins its ends by a line, and shows what is then cut.
least_turned_diameter = Least turned diameter
least_turned_diameter_help = The diameter to which the tool's tip is fed.

## Results

cutter_outside_diameter = Outside diameter
width_of_keyway = Keyway width
size_over_keyway = Size over the keyway
least_dressed_diameter = Least diameter when dressed
length_of_cut = Cutting length
depth_of_gashes = Gash depth
depth_of_relieved_profile = Depth of the relieved profile
diameter_at_last_regrind = Diameter at the last regrind
infeed_at_last_regrind = Further infeed at the last regrind
error_of_new_edges = Error of the new edges
error_at_last_regrind = Error at the last regrind
least_clearance_at_sides = Least side clearance
length_of_tap_lead = Chamfer length
length_of_broach = Overall length
diameter_of_insert_tips = Diameter of the inserts' tips
width_of_insert = Insert width
bore_of_holder = Bore of the holder
corrected_depth = Corrected depth of the profile
centre_above_part = Height of the tool's centre above the part's
error_of_straight_tapers = Error of tapers that are ground straight

## Plots and drawings

across_the_tool = across the tool
up_the_rake_face = along the rake face
above_the_tip = from the tip
radius_of_form_tool = radius of the tool
edge_on_rake_face = Edge on the rake face
profile_for_relieving = Relieving profile
axial_section_of_relief = Axial section of the relief
section_square_to_flank = Section square to the flank
outline_of_edges = Outline of the edges
finishing_tooth = Finishing tooth
form_tool_data = Tool data
form_tool_setting = Setting
grinding_wheel_name = Grinding wheel
thread_mill_name = Thread mill
form_end_mill_name = Form end mill
milling_cutter_name = Milling cutter
tap_name = Tap
broach_name = Broach
whirling_ring_name = Whirling ring
tangential_tool_name = Tangential form tool
wheel_drawing_note = The core is hatched, and the abrasive is not. Abrasive, grit and bond are to be agreed.
relieved_drawing_note = Relieve radially. Sharpen on the rake faces only, and keep their offset from the axis.
sharpened_drawing_note = Sharpen on the lands, to the outline of the edges.
tap_drawing_note = The views show the full thread. Over the chamfer it sinks until its crests are at the root diameter.
broach_drawing_note = Teeth at the full size: { $count }. The pull end is to suit the machine.
whirling_drawing_note = Pockets and clamps are not shown. Set all tips to one circle and one plane.
prismatic_drawing_note = Sharpen on the rake face only, and keep its angle to the flank.
circular_drawing_note = Sharpen on the rake face only, and keep its offset from the axis.

## Findings

no_customary_body = The profile has no whole tool. Why: { $why }.
enveloping_ring_has_no_body = An enveloping ring is shown as its generating surface only.
change_tool_size_or_setting = Take a larger tool, or change its setting.
reground_edges_miss_profile = At the last regrind the cut is { $size } off the profile.
grind_off_less_stock = Leave the stock for regrinds to auto, or lessen the clearance.
side_of_edge_rubs = The steepest side of the edge has a clearance of only { $angle }.
give_more_clearance_or_slope = Give the tool more clearance, or the profile more slope there.
body_runs_into_part = { $what } runs { $size } into the finished part.
shoulder_of_wheel = The wheel's shoulder
the_quill = The quill
the_holder = The holder
take_narrower_wheel = Take a narrower wheel.
take_thinner_or_shorter_quill = Take a thinner or shorter quill, or lessen the angle between the axes.
take_larger_ring = Take a larger ring.
take_smaller_thread_mill = Take a smaller thread mill.
rim_is_used_up = The rim is used up once the wheel has lost { $most } of its diameter.
take_deeper_rim = Take a deeper rim, or allow less wear.

## Errors

size_must_exceed = it must be more than { $limit }
size_must_not_exceed = it must be at most { $limit }
bore_breaks_out_of_core = the bore and its keyway do not fit into the core of { $core } that the gashes leave
bore_reaches_abrasive = it must be less than { $most }, where the abrasive begins
bore_reaches_notch = it must be less than { $most }, where the notch begins
narrower_than_profile = the profile needs at least { $least }
rim_leaves_no_core = it leaves no core
flutes_leave_no_core = gashes that clear the profile and its relief would leave no core
give_cam_drop_or_clearance = give it or the clearance, but not both
rake_and_clearance_leave_no_tooth = this rake and clearance leave no room for a tooth
rake_face_passes_below_profile = the rake face does not reach the bottom of the profile; take a larger tool, or less rake and clearance
stock_leaves_no_tooth = the tooth is used up after { $most }
tap_has_no_full_teeth = it leaves no full teeth behind the lead
broach_would_be_too_long = one broach needs a rise of at least { $least } to reach this depth
inserts_run_into_each_other = so many inserts of this thickness do not fit round the ring
only_broach_has_this = only a broach has this, and a thread is tapped
only_tap_has_this = only a tap has this, and these grooves are broached
only_cutter_has_this = only a cutter has this, and the tool is a wheel
only_wheel_has_this = only a wheel has this, and the tool is a cutter
there_is_no_profile_to_carry = no profile was found
profile_has_no_width = the profile has no width across the tool
profile_reaches_axis = the profile reaches the tool's axis
profile_overhangs = the profile overhangs near { $place }, where an edge cannot be given clearance
turned_profile_reaches_axis = it reaches the axis, where a form tool has no rake; leave a neck to part off
hole_has_nothing_to_broach = the hole is round, or has more than one outline
cut_of_edge_cannot_be_measured = the cut of its edges could not be measured
signed_lead = Lead (+ is right)
