show_generating_surface = Generating surface
show_stock_while_playing = Stock, while the motion plays
show_part_cut_open = Internal part cut open
show_solid_bodies = Solid bodies
show_see_through_tool = See-through tool
show_see_through_part = See-through part
