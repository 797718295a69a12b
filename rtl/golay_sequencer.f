rtl/golay_rotate.v
rtl/golay_sequencer.v
rtl/golay_sequencer_walk.v
rtl/golay_skid.v
