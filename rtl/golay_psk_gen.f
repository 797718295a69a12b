rtl/golay_delay.v
rtl/golay_gen_index.v
rtl/golay_gen_output.v
rtl/golay_gen_phase.v
rtl/golay_gen_pick.v
rtl/golay_gen_sum.v
rtl/golay_psk_gen.v
rtl/golay_queue.v
