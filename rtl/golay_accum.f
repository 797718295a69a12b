rtl/golay_accum.v
rtl/golay_accum_history.v
rtl/golay_accum_schedule.v
rtl/golay_delay.v
rtl/golay_ram.v
