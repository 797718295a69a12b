// Private to the queues and golay_gen_beats.
// The bits of an address that change in a step up: those with only ones below them.
//
// Cost     Gates. An adder would be a carry chain, which the placer may leave far from the address.

`default_nettype none

module golay_queue_toggles #(
    parameter integer WIDTH = 5
) (
    // verilator lint_off UNUSEDSIGNAL
    input  wire [WIDTH-1:0] address,  // nothing lies above its top bit
    // verilator lint_on UNUSEDSIGNAL
    output wire [WIDTH-1:0] toggles
);

  assign toggles[0] = 1'b1;

  genvar k;
  generate
    for (k = 1; k < WIDTH; k = k + 1) begin : position
      assign toggles[k] = &address[k-1:0];
    end
  endgenerate

endmodule

`default_nettype wire
