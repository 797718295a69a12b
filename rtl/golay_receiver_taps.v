// Private to golay_receiver.
// Sums the correlations of a window into 128 taps, and keeps them until they are read.
//
// Window   Nine periods of 128 samples. The first only fills the correlator. The others give Rb, Ra,
//          Rb and so on, with the signs of the field: - - + - - + - -.
// Reading  From `done` on, `taps` holds the first LANES taps. Two clocks after each `advance` it
//          holds the next.
// Cost     A delay line of 128 taps.

`default_nettype none

module golay_receiver_taps #(
    parameter integer LANES = 1,
    parameter integer WIDTH = 20,  // of a correlation; a tap is three bits wider
    parameter integer BLOCK_DEPTH = 1024
) (
    input wire                     clk,
    input wire                     rst,
    input wire                     valid,
    input wire [LANES*4*WIDTH-1:0] correlations,

    output reg                          done,
    input  wire                         advance,
    output wire [LANES*2*(WIDTH+3)-1:0] taps
);

  localparam integer TAP = WIDTH + 3;
  localparam [6:0] STEP = LANES[6:0];
  localparam [8:0] IS_B = 9'b010101010, NEGATED = 9'b110110110;

  reg [6:0] position;
  reg [8:0] period;  // one-hot
  reg use_b, negate, empty, carry, finishing;
  wire turning = valid && position == -STEP;

  always @(posedge clk) begin
    if (valid) position <= position + STEP;
    if (turning) begin
      period <= {period[7:0], period[8]};
      use_b  <= |(period[7:0] & IS_B[8:1]);
      negate <= |(period[7:0] & NEGATED[8:1]);
    end
    {empty, carry} <= {period[0], negate};
    finishing <= turning && period[8];
    done <= finishing;
    if (rst) {position, period, finishing, done} <= {7'd0, 9'd1, 2'b00};
  end

  genvar l, part;
  generate
    for (l = 0; l < LANES; l = l + 1) begin : lane
      wire clear, enable;
      golay_pipe #(
          .WIDTH(2),
          .KEEP (1)
      ) copies (
          .clk(clk),
          .clear(1'b0),
          .in({rst, valid || advance}),
          .out({clear, enable})
      );

      reg  [2*TAP-1:0] sums;
      wire [2*TAP-1:0] so_far;
      assign taps[l*2*TAP+:2*TAP] = so_far;
      golay_delay #(
          .WIDTH(2 * TAP),
          .DEPTH(128 / LANES - 1),
          .BLOCK_DEPTH(BLOCK_DEPTH)
      ) other_taps (
          .clk(clk),
          .clear(clear),
          .enable(enable),
          .in(sums),
          .out(so_far)
      );

      for (part = 0; part < 2; part = part + 1) begin : parts
        wire [WIDTH-1:0] a = correlations[(4*l+part)*WIDTH+:WIDTH];
        wire [WIDTH-1:0] b = correlations[(4*l+2+part)*WIDTH+:WIDTH];
        reg [WIDTH-1:0] term;
        // The extra low bit carries in the 1 that completes a negation.
        // verilator lint_off UNUSEDSIGNAL
        wire [TAP:0] total = {so_far[part*TAP+:TAP], 1'b1} + {{3{term[WIDTH-1]}}, term, carry};
        // verilator lint_on UNUSEDSIGNAL
        always @(posedge clk) begin
          term <= (use_b ? b : a) ^ {WIDTH{negate}};
          if (enable) sums[part*TAP+:TAP] <= empty ? {TAP{1'b0}} : total[TAP:1];
        end
      end
    end
  endgenerate

endmodule

`default_nettype wire
