// Holds part of each beat beside a golay_queue of the same LATENCY, which does the handshakes.
//
// Use      Give it that queue's `push` and m_axis_tready. Its own count says when it holds a beat,
//          so m_axis_tready reaches it through no logic and may come from across the chip.
// Latency  One clock; one beat a clock.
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
  // The bits to flip. Written as a choice, the test for empty would join the register's enable.
  wire [ADDRESS_WIDTH-1:0] step = (head ^ (head + 1'b1)) & {ADDRESS_WIDTH{head != tail}};

  // Nothing depends on this value. Without one, Yosys reads the RAM from a copy of `head` that has
  // no enable, which puts m_axis_tready through logic.
  initial head = 0;

  always @(posedge clk) begin
    words[tail] <= data;
    if (push) tail <= tail + 1'b1;
    if (m_axis_tready) head <= head ^ step;
    if (rst) begin
      head <= 0;
      tail <= 0;
    end
  end

  assign m_axis_tdata = words[head];

endmodule

`default_nettype wire
