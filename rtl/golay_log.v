// Private to golay_detect.
// A piecewise-linear base-2 logarithm: the place of the leading one, then the bits that follow it.
//
// Latency  STAGES + HEAD_START clocks; one value a clock. The logarithm of zero reads zero.

`default_nettype none

module golay_log #(
    parameter integer STAGES = 5,
    parameter integer FRACTION = 4,  // less than 2^STAGES
    parameter integer HEAD_START = 0  // 1 gives the widest test for zero a clock of its own
) (
    input  wire                       clk,
    input  wire [    (1<<STAGES)-1:0] value,
    output wire [STAGES+FRACTION-1:0] logarithm
);

  localparam integer WIDTH = 1 << STAGES;

  genvar k;
  generate
    for (k = 0; k < STAGES; k = k + 1) begin : stage
      localparam integer SHIFT = WIDTH >> (k + 1);
      wire [WIDTH-1:0] in;
      wire occupied;
      /* verilator lint_off UNUSEDSIGNAL */  // the last stage keeps only the fraction
      reg [WIDTH-1:0] shifted;
      /* verilator lint_on UNUSEDSIGNAL */
      reg [k:0] exponent;

      // Masks: a choice would give the low bits a reset of their own, which scatters the registers.
      always @(posedge clk) shifted <= in & {WIDTH{occupied}} | in << SHIFT & {WIDTH{!occupied}};
      if (k == 0) begin : first
        golay_pipe #(
            .WIDTH(WIDTH + 1),
            .DEPTH(HEAD_START)
        ) ahead (
            .clk(clk),
            .clear(1'b0),
            .in({|value[WIDTH-1-:SHIFT], value}),
            .out({occupied, in})
        );
        always @(posedge clk) exponent <= occupied;
      end else begin : later
        assign in = stage[k-1].shifted;
        assign occupied = |in[WIDTH-1-:SHIFT];
        always @(posedge clk) exponent <= {stage[k-1].exponent, occupied};
      end
    end
  endgenerate

  assign logarithm = {stage[STAGES-1].exponent, stage[STAGES-1].shifted[WIDTH-2-:FRACTION]};

endmodule

`default_nettype wire
