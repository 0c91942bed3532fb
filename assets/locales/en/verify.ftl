
## Curves

an_inner_step = an inner step
hob_own_cut = the hob's own cut

## Verify

material_removal_disagrees = Material removal disagrees with { $subject } by { $distance } near { $place }.
do_not_use_result = Do not use the result; please report it with the project file.
no_curve_to_check = There is no curve for material removal to check.
disagreement_with_material_removal = Disagreement with material removal
material_removal_agrees = Material removal agrees within { $distance } at { $points } { $points ->
        [one] point
       *[other] points
    }.

## Studies

the_motion = the motion
