rtl/golay_rotate.v
rtl/golay_skid.v
