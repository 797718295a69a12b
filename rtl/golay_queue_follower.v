// Holds part of each beat beside a golay_queue of the same LATENCY, which does the handshakes.
//
// Use      Give it that queue's `push` and m_axis_tready. Its own count says when it holds a beat,
//          so m_axis_tready meets one level of logic and may come from across the chip.
// Latency  One clock; one beat a clock.
// Reset    May come up to LATENCY clocks after the queue's, with any pushes in between.
// Cost     An inferred RAM as deep as the queue's.

`default_nettype none

module golay_queue_follower #(
    parameter integer WIDTH   = 8,
    parameter integer LATENCY = 8
) (
    input wire clk,
    input wire rst,

    input wire             push,
    input wire [WIDTH-1:0] data,

    output wire [WIDTH-1:0] m_axis_tdata,
    input  wire             m_axis_tready
);

  localparam integer ADDRESS_WIDTH = $clog2(LATENCY + 5);

  reg [WIDTH-1:0] words[0:(1<<ADDRESS_WIDTH)-1];
  reg [ADDRESS_WIDTH-1:0] head, tail;
  wire [ADDRESS_WIDTH-1:0] step = (head ^ (head + 1'b1)) & {ADDRESS_WIDTH{head != tail}};
  wire [ADDRESS_WIDTH-1:0] live = {ADDRESS_WIDTH{!rst}};

  // Masks, where a choice would give these few registers an enable and a reset of their own. A
  // logic tile shares those, so the registers could then not be placed among others.
  always @(posedge clk) begin
    words[tail] <= data;
    tail <= (tail + {{ADDRESS_WIDTH - 1{1'b0}}, push}) & live;
    head <= (head ^ (step & {ADDRESS_WIDTH{m_axis_tready}})) & live;
  end

  assign m_axis_tdata = words[head];

endmodule

`default_nettype wire
