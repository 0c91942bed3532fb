## The views of a tool

view_from_side = Side view
view_from_end = End view
view_at_scale = { $title } ({ $scale })

## The sheet

block_project = Project
block_projection = Projection
block_scale = Scale
block_units = Units
block_date = Date
block_sheet = Sheet
block_program = Drawn with
table_of_arcs = Lines and arcs of the profile
arc_number = No.
arc_end_x = End x
arc_end_y = End y
arc_radius = Radius
arc_centre_x = Centre x
arc_centre_y = Centre y
note_on_arcs = The listed lines and arcs are within { $within } of the exact profile. Each starts where the row above ends, with x to the right and y upwards. A row without a radius is a line.
note_on_plain_drawing = Only the working profile is shown. The tool's body and its mounting are left to the maker.
note_on_coordinates = The table's x and y stand for “{ $x }” and “{ $y }”.
design_has_faults = Read the findings before ordering this tool: { $faults }.

## The set-up sheet

too_many_points_to_print = The { $count } points are left out. Export them as CSV, or name the curve to have them printed.

## Exporting a drawing

format_tool_drawing = Tool drawing, with dimensions
format_of_drawing = Format
wrote_tool_drawing =
    The drawing has { $count ->
        [one] one A3 sheet
       *[other] { $count } A3 sheets
    }.
no_tool_to_draw = this project gives no tool profile to draw.
drawing_needs_format = a tool drawing is written as one of { $formats }
drawing_needs_r2010 = a tool drawing needs R2010; for an old dresser, export the tool's profile alone as R12
too_many_arcs_to_list = the profile needs { $count } lines and arcs, and a drawing lists at most { $most }; allow more, or export the profile alone
fixed_time_is_no_time = { $name } is `{ $text }`, but must be a whole number of seconds since 1970
