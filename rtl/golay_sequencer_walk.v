// Private to golay_sequencer.
// Steps through one bit for each block of a burst, over all its repeats.
//
// Latency  `load` presents the first block on the next clock, and `step` the next block.
// Cost     A shift register and two counters; every output is a register.

`default_nettype none

module golay_sequencer_walk #(
    parameter integer MAX_BLOCKS = 32
) (
    input wire clk,

    input wire [          MAX_BLOCKS-1:0] bits,
    input wire [$clog2(MAX_BLOCKS+1)-1:0] block_count,
    input wire [                    15:0] repeats,

    input  wire load,
    input  wire step,
    output wire current,
    output reg  last_block,
    output reg  last_repeat
);

  reg [MAX_BLOCKS-1:0] coming;
  reg [$clog2(MAX_BLOCKS+1)-1:0] blocks_left;
  reg [15:0] repeats_left;
  reg one_block, one_repeat, wrapped;

  wire rewind = load || last_block;
  assign current = coming[0];

  always @(posedge clk) begin
    one_block  <= block_count == 1;
    one_repeat <= repeats == 1;
    if (load || step) begin
      coming <= rewind ? bits : {bits[MAX_BLOCKS-1], coming[MAX_BLOCKS-1:1]};
      blocks_left <= rewind ? block_count : blocks_left - 1'b1;
      last_block <= rewind ? one_block : blocks_left == 2;
    end
    // The count of repeats is a clock behind, which keeps `step` away from its enable.
    wrapped <= step && last_block;
    if (load || wrapped) repeats_left <= load ? repeats : repeats_left - 1'b1;
    if (load || step && last_block) begin
      last_repeat <= load ? one_repeat : repeats_left == {15'd1, wrapped};
    end
  end

endmodule

`default_nettype wire
