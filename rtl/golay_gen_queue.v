// Private to golay_gen and golay_psk_gen.
// A golay_queue for beats of WIDTH bits, cut into the slices that route best. The cut changes
// nothing at the ports.

`default_nettype none

module golay_gen_queue #(
    parameter integer WIDTH   = 18,
    parameter integer LANES   = 1,
    parameter integer LATENCY = 9,
    parameter integer LUT_RAM = 0
) (
    input wire clk,
    input wire rst,

    input  wire request,
    output wire ready,

    // verilator lint_off UNUSEDSIGNAL
    input wire coming,  // `push`, a clock early
    // verilator lint_on UNUSEDSIGNAL
    input wire push,
    input wire [WIDTH-1:0] data,

    output wire [WIDTH-1:0] m_axis_tdata,
    output wire m_axis_tvalid,
    input wire m_axis_tready
);

  // A queue of more than 32 words is too slow to read straight to the port, so it prefetches. It is
  // also cut narrower, which keeps it in distributed RAM: that reads faster than block RAM. Each
  // slice costs two counters, so only one lane affords the narrowest.
  localparam DEEP = LATENCY + 5 > 32;
  localparam integer WIDEST = !DEEP ? 36 : LANES > 1 ? 12 : 4;
  localparam integer SLICES = (WIDTH + WIDEST - 1) / WIDEST;
  localparam integer SLICE = (WIDTH + SLICES - 1) / SLICES;
  // So many lanes span the chip, and each slice must then follow m_axis_tready by itself.
  localparam integer SPREAD_LANES = 16, SPREAD_SLICE = 32;

  // verilator lint_off UNUSEDSIGNAL
  wire [WIDTH+SLICES-1:0] padded = {{SLICES{1'b0}}, data};
  wire [SLICES*SLICE-1:0] read, head;
  // verilator lint_on UNUSEDSIGNAL
  assign m_axis_tdata = head[WIDTH-1:0];

  golay_queue #(
      .WIDTH  (SLICE),
      .SLICES (SLICES),
      .LATENCY(LATENCY),
      .LUT_RAM(LUT_RAM)
  ) queue (
      .clk(clk),
      .rst(rst),
      .request(request),
      .ready(ready),
      .push({SLICES{push}}),
      .data(padded[SLICES*SLICE-1:0]),
      .m_axis_tdata(read),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready)
  );

  genvar s;
  generate
    if (DEEP) begin : deep
      // Nothing reads the RAM of the queue above, so synthesis keeps only its handshakes.
      for (s = 0; s < SLICES; s = s + 1) begin : slice
        golay_queue_prefetch #(
            .WIDTH  (SLICE),
            .LATENCY(LATENCY)
        ) prefetch (
            .clk(clk),
            .rst(rst),
            .push(push),
            .data(padded[s*SLICE+:SLICE]),
            .m_axis_tdata(head[s*SLICE+:SLICE]),
            .m_axis_tvalid(m_axis_tvalid),
            .m_axis_tready(m_axis_tready)
        );
      end
    end else if (LANES >= SPREAD_LANES) begin : spread
      // Here too, synthesis keeps only the handshakes of the queue above.
      for (s = 0; s < WIDTH; s = s + SPREAD_SLICE) begin : slice
        localparam integer BITS = WIDTH - s < SPREAD_SLICE ? WIDTH - s : SPREAD_SLICE;
        wire restart, pushing;
        golay_pipe #(
            .WIDTH(2),
            .KEEP (1)
        ) copies (
            .clk(clk),
            .clear(1'b0),
            .in({rst, coming}),
            .out({restart, pushing})
        );
        golay_queue_follower #(
            .WIDTH  (BITS),
            .LATENCY(LATENCY),
            .LUT_RAM(LUT_RAM)
        ) follower (
            .clk(clk),
            .rst(restart),
            .push(pushing),
            .data(data[s+:BITS]),
            .m_axis_tdata(head[s+:BITS]),
            .m_axis_tready(m_axis_tready)
        );
      end
    end else begin : shallow
      assign head = read;
    end
  endgenerate

endmodule

`default_nettype wire
