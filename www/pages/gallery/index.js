// gallery.html: the filter over the stills, and the embed builder.
