// A correlator under any samples, configurations and stalls, and the configuration in force.
localparam IN_FIELD = (IN_WIDTH + 7) / 8 * 8, FIELD = (OUT_WIDTH + 7) / 8 * 8, DATA = 4 * LANES * FIELD;
localparam RUNTIME = RUNTIME_DELAYS || RUNTIME_WEIGHTS;
(* anyseq *) wire [CONFIG-1:0] s_axis_config_tdata;
(* anyseq *) wire [LANES*(2-REAL)*IN_FIELD-1:0] s_axis_tdata;
(* anyseq *) wire s_axis_config_tvalid, s_axis_tvalid, s_axis_tlast, stall;
wire m_axis_tready = !(SINK_STALLS && stall);
wire [DATA-1:0] m_axis_tdata;
wire rst, s_axis_config_tready, s_axis_tready, m_axis_tvalid, m_axis_tlast, m_axis_tuser, error;
wire accept = s_axis_tvalid && s_axis_tready;
wire configure = s_axis_config_tvalid && s_axis_config_tready;
first_reset reset (.*);
`CORE dut (.*);

reg [CONFIG-1:0] loaded = {WEIGHTS, P};
always @(posedge clk) loaded <= rst ? {WEIGHTS, P} : configure ? s_axis_config_tdata : loaded;
wire [CONFIG-1:0] word = {
  RUNTIME_WEIGHTS ? loaded[CONFIG-1:8*N] : WEIGHTS, RUNTIME_DELAYS ? loaded[8*N-1:0] : P
};
wire legal = is_legal(word);
