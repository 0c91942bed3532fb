## Вигляди інструмента

view_from_side = Головний вигляд
view_from_end = Вигляд з торця
