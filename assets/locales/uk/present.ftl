picture_has_no_size = зображення не має розміру
cannot_make_picture = не вдалося створити зображення: { $why }
