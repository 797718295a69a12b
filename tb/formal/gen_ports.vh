// A generator, under any commands and stalls.
(* anyseq *) wire [COMMAND-1:0] s_axis_tdata;
(* anyseq *) wire s_axis_tvalid, stall;
wire m_axis_tready = !(SINK_STALLS && stall);
wire [DATA-1:0] m_axis_tdata;
wire rst, s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser, error;
wire accept = s_axis_tvalid && s_axis_tready;
first_reset reset (.*);
`CORE dut (.*);
