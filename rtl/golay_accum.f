rtl/golay_accum.v
rtl/golay_accum_history.v
rtl/golay_accum_schedule.v
rtl/golay_accum_sums.v
rtl/golay_accum_trigger.v
rtl/golay_pipe.v
rtl/golay_ram.v
