// golay_rotate keeps the stream rules, and gives each beat once, in order, turned as it promises.
module prove_rotate (input wire clk);
  `include "parameters.vh"
  `include "reference/quarter_turns.vh"
  localparam DATA = 2 * LANES * FIELD;
  (* anyseq *) wire [2*LANES*IN_FIELD-1:0] s_axis_tdata;
  (* anyseq *) wire s_axis_tuser, s_axis_tlast, s_axis_tvalid, m_axis_tready, skip;
  (* anyseq *) wire [1:0] new_turns;
  wire [DATA-1:0] m_axis_tdata;
  wire rst, s_axis_tready, m_axis_tlast, m_axis_tvalid, checked;
  wire accept = s_axis_tvalid && s_axis_tready, ready = m_axis_tready || !BACKPRESSURE;
  wire [2:0] owed;
  first_reset reset (.*);

  // n modulo 4, and `turns`, which may change only between frames.
  reg [1:0] n = 0, old_turns = 0;
  reg mid_frame = 0;
  wire [1:0] turns = mid_frame ? old_turns : new_turns;
  always @(posedge clk) begin
    old_turns <= turns;
    if (accept) {mid_frame, n} <= {1'b1, n + LANES[1:0]};
    if (accept && s_axis_tlast || rst) {mid_frame, n} <= 0;
  end
  `CORE dut (.*);

  wire [DATA-1:0] expected;
  for (genvar l = 0; l < LANES; l = l + 1)
    assign expected[2*l*FIELD+:2*FIELD] =
        turned(s_axis_tdata[2*l*IN_FIELD+:2*IN_FIELD], (n + l) * turns + 2 * s_axis_tuser);

  stream_rules #(DATA + 1) out (clk, rst, {m_axis_tlast, m_axis_tdata}, m_axis_tvalid, ready);
  scoreboard #(DATA + 1, 3) beats (
      .*, .promised(accept), .place(skip), .expected({s_axis_tlast, expected}),
      .actual({m_axis_tlast, m_axis_tdata}), .valid(m_axis_tvalid)
  );
  deadline #(2) input_opens (clk, rst, owed == 0 && !s_axis_tready);
  always @* begin
    most_negative_negated : cover (checked && m_axis_tdata[FIELD-1:0] == 2 ** (IN_WIDTH - 1));
    if (BACKPRESSURE) taken_when_full : cover (checked && !s_axis_tready);
  end
endmodule
