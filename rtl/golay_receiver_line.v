// Private to golay_receiver.
// A delay of LINKS * LINK_DEPTH beats that is too large for one register to enable.
//
// Timing   `in` is taken, and `out` moves on, two clocks after `shift`.
// Cost     LUT RAM in links of 17 beats, or with one link a block RAM. Each link has its own copy of
//          `shift` for each strand of four lanes.

`default_nettype none

module golay_receiver_line #(
    parameter integer WIDTH = 96,  // of a strand
    parameter integer STRANDS = 1,
    parameter integer LINKS = 1,
    parameter integer LINK_DEPTH = 17,
    parameter integer BLOCK_DEPTH = 1024
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     shift,
    input  wire [STRANDS*WIDTH-1:0] in,
    output wire [STRANDS*WIDTH-1:0] out
);

  genvar s, k;
  generate
    for (s = 0; s < STRANDS; s = s + 1) begin : strand
      wire [1:0] controls;
      wire [(LINKS+1)*WIDTH-1:0] words;
      golay_pipe #(
          .WIDTH(2),
          .KEEP (1)
      ) relay (
          .clk(clk),
          .clear(1'b0),
          .in({rst, shift}),
          .out(controls)
      );
      assign words[0+:WIDTH] = in[s*WIDTH+:WIDTH];
      assign out[s*WIDTH+:WIDTH] = words[LINKS*WIDTH+:WIDTH];

      for (k = 0; k < LINKS; k = k + 1) begin : link
        wire clear, enable;
        golay_pipe #(
            .WIDTH(2),
            .KEEP (1)
        ) copies (
            .clk(clk),
            .clear(1'b0),
            .in(controls),
            .out({clear, enable})
        );
        golay_delay #(
            .WIDTH(WIDTH),
            .DEPTH(LINK_DEPTH),
            .BLOCK_DEPTH(BLOCK_DEPTH)
        ) delay (
            .clk(clk),
            .clear(clear),
            .enable(enable),
            .in(words[k*WIDTH+:WIDTH]),
            .out(words[(k+1)*WIDTH+:WIDTH])
        );
      end
    end
  endgenerate

endmodule

`default_nettype wire
