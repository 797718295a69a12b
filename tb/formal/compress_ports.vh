// A golay_compress under any samples and stalls.
localparam IN_FIELD = (IN_WIDTH + 7) / 8 * 8, FIELD = (OUT_WIDTH + 7) / 8 * 8, DATA = 4 * LANES * FIELD;
(* anyseq *) wire [LANES*(4-2*REAL)*IN_FIELD-1:0] s_axis_tdata;
(* anyseq *) wire s_axis_tvalid, s_axis_tlast, stall;
wire m_axis_tready = !(SINK_STALLS && stall);
wire [DATA-1:0] m_axis_tdata;
wire rst, s_axis_tready, m_axis_tvalid, m_axis_tlast;
wire accept = s_axis_tvalid && s_axis_tready;
first_reset reset (.*);
`CORE dut (.*);
