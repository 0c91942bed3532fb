show_generating_surface = Вихідна інструментальна поверхня
show_stock_while_playing = Припуск під час руху
show_part_cut_open = Внутрішня деталь у розрізі
show_solid_bodies = Непрозорі тіла
show_see_through_tool = Прозорий інструмент
show_see_through_part = Прозора деталь
