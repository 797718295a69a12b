// golay_sequencer keeps the stream rules on both outputs. It asks once for each block of a burst, and
// plays each chip of the answers once, in order, signed, turned and held, then the gap.
// `repeats` is at most 3, and `gap` at most GAP_BEATS beats. Answers have any length.
module prove_sequencer (input wire clk);
  `include "parameters.vh"
  `include "reference/quarter_turns.vh"
  localparam DATA = 2 * LANES * FIELD, COUNT = $clog2(MAX_BLOCKS + 2), GAP = $clog2((GAP_BEATS + 1) * LANES);
  (* anyseq *) wire [2*LANES*IN_FIELD-1:0] s_axis_tdata;
  (* anyseq *) wire s_axis_tlast, answering, starting, m_axis_request_tready, m_axis_tready;
  wire [DATA-1:0] m_axis_tdata;
  wire [7:0] m_axis_request_tdata;
  wire rst, busy, error, m_axis_request_tvalid, s_axis_tready, m_axis_tlast, m_axis_tvalid;
  first_reset reset (.*);

  // The settings are held from 3 clocks before `start` until busy falls.
  localparam SETTINGS = 2 * MAX_BLOCKS + COUNT + GAP + 4;
  (* anyseq *) wire [SETTINGS-1:0] new_settings;
  (* anyseq *) wire changing;
  reg [SETTINGS-1:0] settings = 0;
  reg [1:0] steady = 0;
  wire start = starting && steady == 3;
  always @(posedge clk)
    if (changing && !busy && !start) {steady, settings} <= new_settings;
    else if (steady != 3) steady <= steady + 1'b1;
  wire [2*MAX_BLOCKS-1:0] blocks;
  wire [15:0] block_count, repeats;
  wire [19:0] gap;
  wire [1:0] turns;
  assign {blocks, block_count[COUNT-1:0], repeats[1:0], gap[GAP-1:0], turns} = settings;
  assign {block_count[15:COUNT], repeats[15:2], gap[19:GAP]} = 0;
  wire legal = block_count >= 1 && block_count <= MAX_BLOCKS && repeats != 0 && gap % LANES == 0;

  // The next block to be asked for, and to be answered, as {repeat, block}. The answers
  // may even run ahead of the requests, so long as the last one does not.
  reg [COUNT+1:0] asked = 0, answered = 0;
  function [COUNT+1:0] after(input [COUNT+1:0] at);
    after = at[COUNT-1:0] + 1 == block_count ? {at[COUNT+:2] + 1'b1, {COUNT{1'b0}}} : at + 1'b1;
  endfunction
  reg [1:0] chips = 0;
  reg playing = 0;
  wire [COUNT+1:0] total = repeats << COUNT;
  wire final_block = after(answered) == total;
  wire s_axis_tvalid = answering && playing && answered != total && (!final_block || asked == total);
  wire accept = s_axis_tvalid && s_axis_tready;
  wire ends = m_axis_tvalid && m_axis_tready && m_axis_tlast;
  always @(posedge clk) begin
    if (m_axis_request_tvalid && m_axis_request_tready) asked <= after(asked);
    if (accept && s_axis_tlast) answered <= after(answered);
    if (accept) chips <= chips + LANES + (s_axis_tlast ? gap : 0);
    if (start && legal) playing <= 1;
    if (ends || rst) {playing, asked, answered, chips} <= 0;
  end
  `CORE dut (.*);

  function [1:0] code(input [COUNT-1:0] block);
    code = blocks >> 2 * block;
  endfunction

  // A beat of chips makes SAMPLES_PER_CHIP beats, and so does each beat of the gap after it.
  (* anyseq *) wire [3:0] place;
  wire [3:0] length = SAMPLES_PER_CHIP * (1 + (s_axis_tlast ? gap / LANES : 0));
  wire [DATA-1:0] samples;
  for (genvar l = 0; l < LANES; l = l + 1) begin : lane
    wire [5:0] sample = place * LANES + l, chip = sample / SAMPLES_PER_CHIP[5:0];
    wire [1:0] power = (chips + chip) * turns + (code(answered) & 2);
    assign samples[2*l*FIELD+:2*FIELD] =
        chip < LANES ? turned(s_axis_tdata >> chip * 2 * IN_FIELD, power) : 0;
  end

  wire [3:0] owed;
  wire checked;
  stream_rules #(8) request (
      clk, rst, m_axis_request_tdata, m_axis_request_tvalid, m_axis_request_tready
  );
  stream_rules #(DATA + 1) out (clk, rst, {m_axis_tlast, m_axis_tdata}, m_axis_tvalid, m_axis_tready);
  scoreboard #(DATA, 4) beats (
      .*, .promised(accept ? length : 0), .expected(samples),
      .actual(m_axis_tdata), .valid(m_axis_tvalid), .ready(m_axis_tready)
  );
  deadline #(2) input_opens (clk, rst, owed == 0 && !s_axis_tready);
  always @*
    if (!rst) begin
      busy_is_right : assert (busy == playing);
      if (steady == 3) error_is_right : assert (error == !legal);
      one_request_a_block : assert (m_axis_request_tvalid == (playing && asked != total));
      if (m_axis_request_tvalid) right_request : assert (m_axis_request_tdata == (code(asked) & 1));
      if (m_axis_tvalid) right_tlast : assert (m_axis_tlast == (answered == total && owed == 1));
      whole_burst : cover (checked && ends && block_count == 2 && repeats == 2 && gap != 0);
      start_ignored : cover (start && error);
    end
endmodule
