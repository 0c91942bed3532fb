
## Curves

an_inner_step = проміжним кроком
hob_own_cut = власним різанням фрези

## Verify

material_removal_disagrees = Знімання матеріалу розходиться з { $subject } на { $distance } поблизу { $place }.
do_not_use_result = Не використовуйте результат; будь ласка, повідомте про це й додайте файл проєкту.
no_curve_to_check = Немає кривої, яку можна перевірити зняттям матеріалу.
disagreement_with_material_removal = Розбіжність зі зняттям матеріалу
material_removal_agrees = Зняття матеріалу дає збіг у межах { $distance } у { $points } { $points ->
        [one] точці
        [few] точках
       *[many] точках
    }.

## Studies

the_motion = рухом
