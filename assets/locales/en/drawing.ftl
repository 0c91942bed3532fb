## The views of a tool

view_from_side = Side view
view_from_end = End view
