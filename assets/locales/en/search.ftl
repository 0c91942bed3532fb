## Grid

vary_is_malformed = --vary needs NAME=FROM:TO:COUNT with a whole count from 1, not `{ $text }`
words_cannot_be_varied = it takes words, so it cannot be varied over a range
is_varied_twice = it is varied twice
too_many_settings = that is more than the limit of { $limit } settings; lower the counts

## Search

find_a_setting = Find a setting
use_wheel_i_have = Use the wheel I have
no_setting_to_search_for = this project has no setting to search for; that takes a given part and a form tool or rack, or a given wheel in a groove

## Targets

give_at_least_one_target = give at least one target, or a drawing of the groove to fit
must_be_less_than_blank_diameter = must be less than the blank's diameter
no_setting_cuts_open_groove = no setting was found in which the wheel cuts an open groove; check its size and the blank's
best_wheel_is = The best wheel is { $wheel }.
best_wheel_is_the_given_one = The best wheel is the project's own.
best_fit_is_within_allowance = The best fit is within { $size } of the drawing.
best_fit_exceeds_allowance = The best fit is still { $size } off the drawing, which is more than is allowed.
targets_are_met = The targets are met.
targets_are_not_met = No setting was found that meets the targets. This is the nearest.
result_for_target = { $label }: { $result }, for a target of { $target }.
