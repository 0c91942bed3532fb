picture_has_no_size = the picture has no size
cannot_make_picture = cannot make the picture: { $why }
