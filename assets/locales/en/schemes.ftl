
## Classical

c_from = c from
c_from_help = The first member of the family.
c_to = c to
c_to_help = The last member of the family.
k_help = A number that the formulas may use.
the_classical_method = The classical method
parametric_family_title = A family x(u, c), y(u, c)
parametric_family_about = The discriminant is where moving along a member and passing to the next one go the same way.
x_formula_help = In u, c and k. Angles are radians.
u_from = u from
u_from_help = Where each member starts.
u_to = u to
u_to_help = Where each member ends.
implicit_family_title = A family F(x, y, z, c) = 0
implicit_family_about = The discriminant is where F and its derivative by c are both zero. With z in it, the members are surfaces, shown by their sections.
formula_help = In x, y, z, c and k. Angles are radians.
half_the_view = Half the view
reach_help = The family is searched so far from the origin along each axis.
section_at_z = Section at z
section_z_help = The plane that the plot shows.
must_be_greater_than = must be greater than { $from }
length_of_envelope = Length of the envelope
length_of_lines_of_cusps = Length of the lines of cusps
part_of_discriminant_is_line_of_cusps = Part of the discriminant is a line of cusps, which the members do not touch.
family_has_no_envelope_here = The family has no envelope here.
members = Members
envelope = Envelope
line_of_cusps = Line of cusps
family_and_envelope = Family and envelope

## Free

helical_end_section_screwed_along_body = Helical: a transverse section screwed along the body's axis. Revolved: (along the axis, radius). Across: (along the axis, y), drawn out square to both. For the wanted body it chooses the kind of section, unless the motion decides that.
turns = Turns
about_body_own_axis = About the body's own axis, in the time in which the other body makes its own motion.
advance = Advance
along_body_own_axis = Along the body's own axis, in the same time. With turns it makes a screw.
lead_of_sweep = Lead of the sweep
for_given_helical_body = For a given helical body; 0 is straight.
repeats = Repeats
how_often_helical_body_profile_repeats = How often a helical body's profile repeats around its axis.
x_y_from_axis_or_along = (x, y) from the axis, or (along the axis, radius or y), as the sweep says
free_title = Free scheme
free_about = The part's axis is z. The tool's passes through (0, centre_distance, 0). Each body turns about its axis, advances along it, or does both.
sweep = Sweep
material = Material
part_side_help = Outside makes the part a ring or a bore.
blank_radius_or_height = Blank radius or height
blank_radius_help_where_blank = Where the blank ends.
tool_side_help_outside_makes = Outside makes the tool a ring around the part.
its_turns_in_unit_of_time = Its turns in a unit of time, anticlockwise about its axis. Auto meshes its teeth with the part's.
centre_distance_help_from_part = From the part's axis to the tool's centre, along y. Auto rolls the tool on a ready-made gear's pitch circle.
section_offset = Section offset
section_offset_help = Moves the plane of the wanted section along its normal.
section_tilt = Section tilt
section_tilt_help = Turns that plane about its x.
section_turn = Section turn
section_turn_help = Then turns it about its y.
change_ratio_of_motions_or_axes = Change the ratio of the motions or the axes, so that the axodes come nearer to the profile.
change_ratio_of_motions = Change the ratio of the motions, the axes or the size of the tool.
give_hollow_corner_fillet = Give the hollow corner a fillet, or bring the instantaneous axis nearer to it.
change_centre_distance_or_ratio = Change the centre distance or the ratio, or shorten the teeth.
two_bodies_do_not_move_against = the two bodies do not move against each other; give one of them a motion
motion_only_slides_it_along_itself = The { $body }'s motion only slides it along itself, so it drops out of n · v = 0.
wanted_surface_slides_along_itself = The wanted surface slides along itself, so the motion covers it and no feed is needed.
neither_motion_slides_surface_along_itself = Neither motion slides a surface along itself.
on_these_axes_tool_reaches_only = On these axes the tool reaches only a belt of a long part, so a feed along it is needed.
tool_as_wide_as_part_covers = A tool as wide as the part covers it with no feed.
section_in_chosen_plane = Section in the chosen plane
wanted_surface_does_not_slide_along_itself = The wanted surface does not slide along itself: each section of it is different.

## Hob: conical

no_one_section_describes_conical_hob = no one section describes a conical hob, so it cannot be given; give the part
hob_axial_section = Hob, axial section
part_sections_and_deviation_are_those = The part's sections and deviation are those that the rack cuts.
lead_of_first_flank = Lead of the first flank
its_base_radius = Its base radius
lead_of_second_flank = Lead of the second flank

## Hob

crossed_axes = Crossed axes
crossing_angle = Crossing angle
crossing_angle_help = How far the tool is turned about y, from the setting in which it would only roll.
along_hob_axis = (along the hob's axis, radius): one thread in the axial section
hob_and_part_title = Hob or grinding worm
hob_and_part_about = The hob's thread runs along the teeth of the rack that rolls on the part. Its lead, lead angle and setting follow from the two pitch radii. It is fed along the part's teeth.
hob_module = Hob's module
tool_module_help = The normal module of a given hob, which fixes its lead and the pitch radius. Auto takes both from the pitch radius.
rake_angle = Rake angle
rake_angle_help = Of a straight gash, at the tip. It moves the cutting edge over the thread, and leaves the thread as it is.
disc_shaver_title = Shaving cutter or hone
disc_shaver_about = A hob of many starts: a helical gear that meshes with the part on crossed axes. An enveloping one is an internal honing ring.
x_y_in_tool_end_section = (x, y) in the tool's transverse section: one tooth, facing +y
rack_shaver_title = Rack-type shaving cutter
rack_shaver_about = The rack travels askew to the part's transverse plane, so its teeth slide along the part's as they roll. Its profile is given along its travel.
along_travel_y_pitch_radius_one = (along the travel, y − pitch_radius): one tooth, with the material above
conical_hob_title = Conical hob
conical_hob_about = The rack moves at an angle to the hob's axis, so the two flanks have different leads and no two axial sections are alike. The part must be given.
cone_angle = Cone angle
tilt_help_between_hob = Between the hob's axis and the rack's pitch plane.
section_at = Section at
position_help = How far round the thread the axial section is taken.
hob_of_this_module_rolls = a hob of this module rolls on { $radius }; set one of the two to auto
hob_normal_section = Hob, normal section
cutting_edge_on_gash = Cutting edge on the gash
za_substitute_on_hob = ZA substitute, on the hob
za_substitute_on_part = ZA substitute, on the part
zn_substitute_on_hob = ZN substitute, on the hob
zn_substitute_on_part = ZN substitute, on the part
straight_flank_on_hob = Straight flank, on the hob
radius_on_hob = radius on the hob
too_much_material_microns = too much material, µm
straight_flank_on_part = Straight flank, on the part
radius_on_part = radius on the part
would_give_tool_helix_angle = it would give the tool a helix angle of { $helix }; that must be from 0.01° to 85°
shaver_end_section = Shaving cutter, transverse section
tool_helix_angle = Tool's helix angle
rack_would_travel_almost_along = the rack would travel almost along its own teeth
pitch_along_travel = Pitch along the travel
sliding_at_pitch_point_over_rack_speed = Sliding at the pitch point ÷ rack speed

## Hob: thread

is_too_small_to_carry = it is too small to carry this many threads of this pitch
lead_angle = Lead angle
setting_angle_from_square = Setting angle, from square
axial_pitch = Axial pitch
tool_lead = Tool's lead
characteristics_on_rack_coincide = The tool touches the part along a line.
characteristics_on_rack_cross = The tool touches the part at points, so it is fed along the teeth.
thread_reaches_down_to_tool_own_axis = The thread reaches down to the tool's own axis, so the tool has no core.
take_larger_tool = Take a larger tool.
tool_base_radius = Tool's base radius
sliding_at_pitch_point = Sliding at the pitch point, per turn of the part
ring_curves_round_part_so_closely = The ring curves round the part so closely that it cuts at least { $size } into it, away from the contact.
ring_suits_only_part_with_steep_helix = A ring suits only a part with a steep helix. Take a larger ring, or a hob that stands outside the part.

## Methods

second_and_third_methods = Second and third methods
auxiliary_motion = Auxiliary motion
auxiliary_help = The motion in which the surface T envelops the part: a bar's stroke, or a wheel's turn.
auxiliary_angle = Auxiliary angle
auxiliary_angle_help = The swivel angle of T, as for a bar tool or a wheel.
auxiliary_distance = Auxiliary distance
auxiliary_distance_help = The centre distance of T, if its motion is a rotation.
tool_pitch_radius_help_from_tool_axis = From the tool's axis to the pitch line that rolls on the part.
second_method_groove_title = Second method: a wheel for a groove through T
second_method_groove_about = T envelops the part in the auxiliary motion, and the wheel envelops T. They cut the part only where the two characteristics on T meet.
second_method_shaft_title = Second method: a wheel for a shaft through T
second_method_shaft_about = T envelops the turning part in the auxiliary motion, and the wheel envelops T. They cut the part only where the two characteristics on T meet.
revolved_rack_title = Third method: the revolved rack
revolved_rack_about = The rack of the first method is revolved about an axis along it, into a comb of rings that rolls with the part and is fed along its teeth.
skew = Skew
skew_help = Turns the tool's axis about y, away from square to the rack's teeth.
generating_disc_title = Third method: the generating disc
generating_disc_about = One tooth of the shaper cutter that has line contact with the part is revolved, into a disc that grinds or rolls the part while it moves as that tooth does.
third_method_prism_title = Third method: a cone wheel on inclined planes
third_method_prism_about = The first method gives the part's own surface. Turned about an inclined axis, each of its planes envelops a cone.
tool_axis_lies_along_feed = The tool's axis lies along the feed, so the feed cannot carry the contact over the part.
turn_tool_axis_away_from_auxiliary_motion = Turn the tool's axis away from the auxiliary motion.
line_contact_two_characteristics_on_t = Line contact: the two characteristics on T coincide, and the tool is that of the first method.
shift_or_turn_tool_until_they_cross = Shift or turn the tool until they cross.
point_contact_two_characteristics_on_t = Point contact: the two characteristics on T cross. A feed along T must carry the point over the part, whose sections assume that feed.
path_of_contact_point = path of the contact point
points_of_contact = Points of contact
with_the_part = With the part
with_the_tool = With the tool
characteristics_on_t = Characteristics on T
along_t_profile = along T's profile
along_t_sweep = along T's sweep
ring_that_curves_round_part_leaves = A ring that curves round the part leaves the first method's body, and cuts at least { $size } into the part beside the contact.
suits_only_part_with_steep_helix = It suits only a part with a steep helix, which curves away faster; or take a larger ring.

## Rolling

rolling = Generating
rack_and_part_title = Rack cutter
rack_and_part_about = The part turns by t as the rack moves by −pitch_radius · t along x. A helical rack is given in its normal section.
x_y_pitch_radius_one_tooth = (x, y − pitch_radius): one tooth, with the material above
shaper_and_part_title = Shaper cutter on an external part
shaper_and_part_about = The tool's axis is parallel to the part's, at (0, centre_distance). It turns backwards by teeth / tool_teeth · t.
shaper_and_ring_title = Shaper cutter in an internal part
shaper_and_ring_about = The tool's axis is parallel to the part's, at (0, centre_distance). It turns the same way, by teeth / tool_teeth · t.
ring_and_part_title = Enveloping shaper cutter or pin ring
ring_and_part_about = The tool surrounds the part, with its axis at (0, −centre_distance), and turns the same way by teeth / tool_teeth · t.
ring_tool = ring tool
tool_teeth_help_how_many = How many times the tool's profile repeats in a turn. Auto gives a ring of pins one more than the part has teeth.
shaper_and_rack_title = Shaper cutter cutting a rack
shaper_and_rack_about = The tool's pitch circle rolls on the part's line y = 0. Its axis is at (0, tool_pitch_radius).
x_y_one_tooth_space = (x, y): one tooth space, with the material below
generating_turning_title = Generating turning with a cup cutter
generating_turning_about = The part spins about x. The cutter's pitch circle, of radius feed speed / turning speed, rolls along it on the line y = pitch_radius.
along_axis_radius = (along the axis, radius)
cup_cutter = cup cutter
pitch_line_radius = Pitch line radius
pitch_radius_help_distance_from = The distance from the part's axis of the line on which the cutter rolls.
circular_broach_title = Circular broaching of a tapered space
circular_broach_about = The broach turns about an axis along x, and its pitch cylinder rolls along the space on y = 0. The space grows from an apex on the z axis. Profiles are given at the middle, and a given broach grows at the same rate.
x_y_at_z_0 = (x, y) at z = 0, with the material below
x_radius_in_axial_section = (x, radius) in the axial section that faces the middle of the space
cone_distance = Cone distance
cone_distance_help = From the apex of the taper to the middle of the space.
face_width = Face width
face_width_help = The length of the space.
position_help_where_along = Where along the space the wanted section is taken.
inclined_shaper_title = Inclined shaper cutter
inclined_shaper_about = The tool's axis is tilted to meet the part's, so that cones roll. The tool strokes along the part's axis, and its edge lies in a plane square to its own.
tilt_help_angle_at = The angle at which the two axes meet.
crown_and_bevel_title = Crown gear generating a bevel gear
crown_and_bevel_about = The part's pitch cone rolls on the crown gear's pitch plane. Both sets of teeth taper to the common apex, below z = 0.
bevel_gear = bevel gear
crown_tooth = crown tooth
x_height_above_pitch_plane_square = (x, height above the pitch plane), square to the common pitch line at z = 0
pitch_cone_angle = Pitch cone angle
cone_angle_help = Between the part's axis and its pitch cone.
crank_pin_title = Crank pin by a pair of equal rotations
crank_pin_about = Part and tool turn alike about parallel axes, so that each only translates as the other sees it. The tool's axis is at (0, centre_distance).
x_y_from_crankshaft_axis_closed = (x, y) from the crankshaft's axis: the closed outline
x_y_from_tool_axis_closed = (x, y) from the tool's axis: the closed outline
cutter = Cutter
cutter_help = A ring surrounds the pin.
face_square_to_pitch_line = A face square to the pitch line has no contact; slope it.
take_larger_tool_or_move = Take a larger tool, or move the pitch line towards the tool.
section_and_face_must_lie_within = the section and the face must lie within 0.6 of the cone distance and half the broach's radius of the middle
take_larger_broach = Take a larger broach, or open the flanks.
at_small_end = At the small end
at_large_end = At the large end
this_scheme_needs_closed_outline = this scheme needs a closed outline
hollow_in_pin_is_tighter_than_cutter = A hollow in the pin is tighter than the cutter; take a disc cutter and less centre distance.
sliding_in_one_turn = Sliding in one turn

## Skiving

rake_angle_help_hollows_rake = Hollows the rake face into a cone, which passes through its plane at the tool's pitch circle.
tool_width = Tool's width
tool_width_help = How far the cutter's teeth reach back from the rake face, along +e.
axis_angle_help_between_two_axes = Between the two axes; it makes the cutting speed.
along_y_e = (along y × e, y) from the tool's axis: the edge of one tooth, seen along that axis
skiving_ring_title = Skiving an internal part
skiving_ring_about = The cutter's centre is at (0, centre_distance, 0) and its axis e is crossed with the part's. It turns the same way by teeth / tool_teeth · t, and is fed along the part's teeth.
skiving_part_title = Skiving an external part
skiving_part_about = The cutter's centre is at (0, centre_distance, 0) and its axis e is crossed with the part's. It turns backwards by teeth / tool_teeth · t, and is fed along the part's teeth.
behind_its_edge_cutter_body_runs = Behind its edge the cutter's body runs into the finished part, by at least { $size }.
give_cutter_more_clearance_or_less_width = Give the cutter more clearance or less width, move its rake face along +e, or give it fewer teeth.

## Sliding

along_tool_width = (along the tool's width, y), with the material above
helical_and_straight_grooves = Helical and straight grooves
surfaces_of_revolution_and_planes = Surfaces of revolution and planes
this_kind_of_tool_cannot_reach = This kind of tool cannot reach that stretch; open the profile, or take a disc cutter.
open_profile_there = Open the profile there, make it symmetric about y, or take a disc cutter.
wheel_and_groove_title = Wheel in a groove
wheel_and_groove_about = The part screws along its own groove past a wheel whose centre is at (0, centre_distance, 0).
target_core_diameter_help = What the search aims at. Auto leaves it free.
target_core_percent_help = The same target as a percentage of the blank's diameter.
target_rake_angle_help = In the transverse section at the rim, between the radius and the steeper wall; positive if hooked. Auto leaves it free.
target_groove_width_help = The chord between the groove's edges in the transverse section. Auto leaves it free.
finger_and_groove_title = Form end mill in a groove
finger_and_groove_about = The cutter turns about y, and the part screws along its own groove.
finger_cutter = form end mill
y_radius = (y, radius)
bar_and_groove_title = Bar tool in a groove
bar_and_groove_about = A disc of endless radius: the bar strokes square to y and to the direction that the swivel angle gives.
ribbed_wheel_and_thread_title = Multi-rib wheel on parallel axes
ribbed_wheel_and_thread_about = The wheel's ribs are one thread pitch apart and its axis is parallel to the part's. The profile is that of one rib.
ribbed_wheel_needs_thread = a ribbed wheel needs a thread, not a straight groove
take_smaller_wheel = Take a smaller wheel, or a single wheel set at the lead angle.
ring_and_groove_title = Enveloping ring tool (whirling)
ring_and_groove_about = The part passes through a ring whose centre is at (0, −centre_distance, 0), so that it cuts at +y.
along_tool_axis = (along the tool's axis, radius), with the material outside
set_axis_angle_to_lead_angle = Set the swivel angle to the lead angle, or take a larger ring (more centre distance).
wheel_in_nut_title = Wheel inside an internal thread
wheel_in_nut_about = The wheel's centre is at (0, centre_distance, 0), inside the bore, and it cuts at +y.
set_axis_angle_to_lead_angle_or_take = Set the swivel angle to the lead angle, or take a smaller wheel (more centre distance).
broach_or_tap_title = Broach or tap
broach_or_tap_about = The motion slides the part along itself, so the tool's surface is the part's.
wheel_and_shaft_title = Wheel or disc cutter on a surface of revolution
wheel_and_shaft_about = The part turns about z, and the wheel's centre is at (0, centre_distance, 0).
wheel_in_bore_title = Wheel in a bore
wheel_in_bore_about = The part turns about z. The wheel's centre is at (0, centre_distance, 0), inside the bore, and it cuts at +y.
z_radius_with_material_outside = (z, radius), with the material outside
tangential_tool_title = Tangential form tool
tangential_tool_about = The part turns about z, and a prismatic tool passes over it, along x when the swivel angle is 0.
tangential_tool_angle_help = Turns the tool's stroke about y, away from square to the part's axis.
tangential_tool_undercut_advice = Bring the swivel angle nearer to 0.
cutter_and_prism_title = Cutter or cone wheel on planes and prisms
cutter_and_prism_about = The part is fed along z. A swivel angle of 90 lays the tool's axis along x; a tilt of 90 stands it along y, as for a face mill.
worm_and_rack_title = Worm on a rack or a plane
worm_and_rack_about = The rack's teeth run along z and repeat along x. The worm's screw only slides it along itself, which moves the rack on by its pitch.
rack_space = rack space
worm_thread = worm thread
along_worm_axis_radius = (along the worm's axis, radius)
worm_lead = Worm's lead
tool_lead_help = The advance of the worm's thread in one turn. Positive is right-handed.
axis_angle_help_between_worm = Between the worm's axis and the rack's teeth: 90 plus the lead angle for a right-hand worm.
worm_cannot_have_lead_of_0 = a worm cannot have a lead of 0
worm_axis_must_cross_rack_teeth = the worm's axis must cross the rack's teeth by at least 3°
set_axis_angle_to_90_degrees = Set the swivel angle to 90° plus the lead angle, or take a larger worm.
rack_pitch = Rack's pitch
base_radius_of_first_flank = Base radius of the first flank
k = k
envelope_word = envelope
x_u_c = x(u, c)
y_u_c = y(u, c)
f = F
family = family
tool_word = tool
hob = hob
shaver = shaving cutter
rack = rack
disc = disc
space = space
broach = broach
pin_word = pin
cutter_word = cutter
rib = rib
tooth = tooth
bore = bore
characteristics_miss = The two characteristics on T miss each other, so the tool does not touch the part.
characteristics_miss_by = The two characteristics on T miss each other, by { $size } at the least, so the tool does not touch the part.
free_lead_help = For a given helical body; 0 is straight. Auto follows a ready-made profile, and is otherwise straight.
