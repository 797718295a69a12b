// Private to golay_receiver.
// The highest of a run of values, and its label. The earliest wins a tie.
//
// Latency  Two clocks. `first` marks the value that begins a run.
// Cost     Two comparators. A value is compared with both the one before it and the highest before
//          that, so that no comparison lies in the loop, which would not reach 220 MHz.

`default_nettype none

module golay_receiver_best #(
    parameter integer WIDTH = 9,
    parameter integer LABEL_WIDTH = 4
) (
    input  wire                   clk,
    input  wire                   valid,
    input  wire                   first,
    input  wire [      WIDTH-1:0] value,
    input  wire [LABEL_WIDTH-1:0] label,
    output reg  [      WIDTH-1:0] highest,
    output reg  [LABEL_WIDTH-1:0] highest_label
);

  reg [WIDTH-1:0] held;
  reg [LABEL_WIDTH-1:0] held_label;
  reg held_valid, held_first, over_held, over_highest, took;
  wire take = held_valid && (held_first || (took ? over_held : over_highest));

  always @(posedge clk) begin
    {held_valid, held_first, held, held_label} <= {valid, first, value, label};
    over_held <= value > held;
    over_highest <= value > highest;
    took <= take;
    if (take) {highest, highest_label} <= {held, held_label};
  end

endmodule

`default_nettype wire
