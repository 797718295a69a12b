// golay_accum keeps the stream rules, for any settings. Every trigger gives one response or one
// `dropped` pulse. A response has taps / LANES beats, tlast on the last, and one tuser throughout.
module prove_accum (input wire clk);
  `include "parameters.vh"
  localparam DATA = LANES * 16 * ((OUT_WIDTH + 7) / 8);
  (* anyseq *) wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata;
  (* anyseq *) wire s_axis_tvalid, trigger_valid, m_axis_tready;
  (* anyseq *) wire [31:0] trigger_index;
  wire [DATA-1:0] m_axis_tdata;
  wire [33:0] m_axis_tuser;
  wire rst, m_axis_tlast, m_axis_tvalid, busy, dropped, error;
  first_reset reset (.*);

  // The settings are held from a trigger until busy falls.
  localparam SETTINGS = 2 * MAX_BLOCKS + 84;
  (* anyseq *) wire [SETTINGS-1:0] new_settings;
  reg [SETTINGS-1:0] old_settings = 0;
  wire [SETTINGS-1:0] settings = busy ? old_settings : new_settings;
  always @(posedge clk) old_settings <= settings;
  wire [2*MAX_BLOCKS-1:0] blocks;
  wire [15:0] block_count, repeats, taps, lead;
  wire [19:0] period;
  assign {blocks, block_count, repeats, period, taps, lead} = settings;
  `CORE dut (.*);

  stream_rules #(DATA + 35) out (
      clk, rst, {m_axis_tuser, m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );
  wire under_way, ends;
  frame_rules #(34, $clog2(MAX_TAPS / LANES) + 1) response (
      .*, .length(taps / LANES), .user(m_axis_tuser), .last(m_axis_tlast),
      .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline #(3) next_beat (clk, rst, under_way && !m_axis_tvalid);

  // Triggers that have had neither a response nor a `dropped` pulse.
  reg [2:0] open = 0;
  reg was_busy = 0;
  always @(posedge clk) begin
    open <= rst ? 0 : open + trigger_valid - ends - dropped;
    was_busy <= busy;
  end
  always @*
    if (!rst) begin
      no_extra_outcome : assert (m_axis_tvalid + dropped + 0 <= open && open < 5);
      no_lost_trigger : assert (busy || was_busy || open == dropped);
      response_with_one_waiting : cover (ends && open == 2);
      trigger_dropped : cover (dropped && !error);
    end
endmodule
