// golay_detect has no back-pressure, so the proof is of its counting. With any gaps in the input, a
// report names a cell that arrived a span ago: no beat is lost or counted twice. A report lasts one
// clock, and none comes while disabled. Cells are compared modulo 8, where a drift would show.
module prove_detect (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata;
  (* anyseq *) wire s_axis_tvalid, enable, use_b;
  (* anyseq *) wire [7:0] threshold;
  (* anyconst *) wire [1:0] any_span;
  wire [3:0] span_log2 = any_span;
  (* anyseq *) wire [1:0] any_holdoff;
  wire [23:0] holdoff = any_holdoff;
  wire [31:0] found_index;
  wire rst, found_valid, error;
  first_reset reset (.*);
  `CORE dut (.*);

  reg [7:0] samples = 0;
  reg [1:0] disabled = 0;
  reg reported = 0;
  always @(posedge clk) begin
    samples <= rst ? 0 : samples + (s_axis_tvalid ? LANES : 0);
    disabled <= enable && span_log2 <= MAX_SPAN_LOG2 ? 0 : disabled + (disabled != 3);
    reported <= found_valid && !rst;
  end

  // Whole cells that arrived after the span: those of a latency below 32 clocks.
  wire [2:0] since = samples[7:5] - found_index[7:5] - (1 << span_log2) - 1;
  always @*
    if (!rst && found_valid) begin
      right_cell : assert (since < LANES);
      one_pulse : assert (!reported);
      only_if_enabled : assert (disabled != 3);
      report : cover (span_log2 == MAX_SPAN_LOG2);
    end
endmodule
