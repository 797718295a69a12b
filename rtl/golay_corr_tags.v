// Private to golay_corr and golay_compress.
// One copy of the tags that travel beside the lattice. Bit t of a tag belongs to the beat that
// entered the core t clocks ago.
//
// One copy could not drive every delay line at speed, so each strand has its own: see golay_corr.
// How the copies are fed only serves the placer, and the tags are the same either way:
//
//   Clock  Fed by
//   1      the core's input; with SHARED, a register that all copies share, which `in` then is
//   3      with RELAYED, `relay_in`, which is `relay_out` of a few chosen copies. The tags so have
//          two clocks to cross the chip, and no register drives every copy.
//   other  this copy's own register of the clock before

`default_nettype none

module golay_corr_tags #(
    parameter integer LATENCY = 8,
    parameter integer SHARED  = 0,
    parameter integer RELAYED = 0   // needs SHARED
) (
    input wire clk,

    // Each is {restart, valid}.
    input  wire [1:0] in,
    // verilator lint_off UNUSEDSIGNAL
    input  wire [1:0] relay_in,
    // verilator lint_on UNUSEDSIGNAL
    output wire [1:0] relay_out,

    output wire [LATENCY:SHARED] valid,
    output wire [LATENCY:SHARED] restart
);

  // The rest of the tags follow from `source`, which is those of clock LAST_FED.
  localparam integer LAST_FED = SHARED + RELAYED;
  wire [1:0] source;

  generate
    if (RELAYED != 0) begin : relayed
      golay_pipe #(
          .WIDTH(2),
          .KEEP (1)
      ) own (
          .clk(clk),
          .clear(1'b0),
          .in(in),
          .out(relay_out)
      );

      assign {restart[SHARED], valid[SHARED]} = in;
      assign source = relay_in;
    end else begin : direct
      assign relay_out = 2'd0;
      assign source = in;
    end
  endgenerate

  assign {restart[LAST_FED], valid[LAST_FED]} = RELAYED != 0 ? relay_out : in;

  golay_pipe #(
      .DEPTH(LATENCY - LAST_FED),
      .FROM (1),
      .KEEP (1)
  ) valids (
      .clk(clk),
      .clear(1'b0),
      .in(source[0]),
      .out(valid[LATENCY:LAST_FED+1])
  );
  golay_pipe #(
      .DEPTH(LATENCY - LAST_FED),
      .FROM (1),
      .KEEP (1)
  ) restarts (
      .clk(clk),
      .clear(1'b0),
      .in(source[1]),
      .out(restart[LATENCY:LAST_FED+1])
  );

endmodule

`default_nettype wire
