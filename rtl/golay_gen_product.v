// Private to golay_gen.
// For each lane, the product of the entries that it takes from the general (QAM-U) matrices.
//
// Input    `h` and `active` as golay_gen_index gives them. `slots` comes with `active`, a clock
//          before h. A slot is {S, C, k}: matrix k.
// Output   Each lane's {overflow, conjugate, y, x}. The product is x + y j (or w), still to be
//          conjugated if that bit is set. `stray`, two clocks after h, flags a slot with k > N.
// Latency  LATENCY clocks from h: at least 2 more than golay_gen_chain.
// Cost     A chain for each lane. But STAGES matrices have only 4^STAGES products, in conjugate
//          pairs: when that is fewer, there is a chain for each pair and the lanes pick.

`default_nettype none

module golay_gen_product #(
    parameter integer N_MAX = 10,
    parameter integer LANES = 1,
    parameter integer STAGES = 2,
    parameter integer COEF_WIDTH = 4,
    parameter integer WIDTH = 9,
    parameter integer FRACTION = 0,
    parameter integer RING = 0,
    parameter integer USE_DSP = 0,
    parameter integer CHAIN_LATENCY = 7,
    parameter integer LATENCY = 9
) (
    input wire clk,

    input wire [(N_MAX+2)*($clog2(LANES)+1)-1:0] h,
    input wire [N_MAX:0] active,
    input wire [STAGES*($clog2(N_MAX+1)+4*COEF_WIDTH)-1:0] slots,

    output wire [LANES*(2*WIDTH+2)-1:0] products,
    output reg stray
);

  localparam integer LOW = $clog2(LANES);
  localparam integer FIELD = LOW + 1;
  localparam integer K_WIDTH = $clog2(N_MAX + 1);
  localparam integer MATRIX = 4 * COEF_WIDTH;
  localparam integer VALUE = 2 * WIDTH + 1;
  // Rounding does not commute with conjugation, so rounded products are not shared.
  localparam SHARED = FRACTION == 0 && 2 * STAGES - 1 < LOW;
  localparam integer CHAINS = SHARED ? 1 << (2 * STAGES - 1) : LANES;
  localparam integer GROUP = 8;
  localparam integer RELAYED = SHARED && LANES > GROUP ? 1 : 0;
  // The inputs wait in their compact form, for the chains or for the lanes' choice.
  localparam integer SLACK = LATENCY - CHAIN_LATENCY - 2;

  wire [2*STAGES*FIELD-1:0] fields, fields_due;  // each slot's {h_k, h_(k+1)}: its row and column
  wire [STAGES*MATRIX-1:0] matrices, matrices_due;
  reg [STAGES-1:0] beyond;
  always @(posedge clk) stray <= |beyond;

  wire [N_MAX+1:0] planes[0:FIELD-1];  // bit l of every field of h
  wire [2*STAGES-1:0] select[0:LANES-1];
  wire [CHAINS*VALUE-1:0] values;

  function [VALUE-1:0] value_of(input [CHAINS-1:0] one_hot, input [CHAINS*VALUE-1:0] all);
    integer c;
    begin
      value_of = 0;
      for (c = 0; c < CHAINS; c = c + 1) begin
        value_of = value_of | {VALUE{one_hot[c]}} & all[c*VALUE+:VALUE];
      end
    end
  endfunction

  genvar i, l;
  generate
    for (l = 0; l < FIELD; l = l + 1) begin : plane
      for (i = 0; i <= N_MAX + 1; i = i + 1) begin : position
        assign planes[l][i] = h[i*FIELD+l];
      end
    end

    for (i = 0; i < STAGES; i = i + 1) begin : slot
      wire [K_WIDTH-1:0] k = slots[i*(K_WIDTH+MATRIX)+:K_WIDTH];
      wire exists;
      golay_gen_pick #(
          .BITS(N_MAX + 1)
      ) in_range (
          .clk(clk),
          .bits(active),
          .index(k),
          .picked(exists)
      );
      reg [K_WIDTH-1:0] k_due;
      always @(posedge clk) begin
        k_due <= k;
        beyond[i] <= !exists;
      end
      for (l = 0; l < FIELD; l = l + 1) begin : field_bit
        golay_gen_pick #(
            .BITS(N_MAX + 1)
        ) row (
            .clk(clk),
            .bits(planes[l][N_MAX:0]),
            .index(k_due),
            .picked(fields[(2*i+1)*FIELD+l])
        );
        golay_gen_pick #(
            .BITS(N_MAX + 1)
        ) column (
            .clk(clk),
            .bits(planes[l][N_MAX+1:1]),
            .index(k_due),
            .picked(fields[2*i*FIELD+l])
        );
      end
      assign matrices[i*MATRIX+:MATRIX] = slots[i*(K_WIDTH+MATRIX)+K_WIDTH+:MATRIX];
    end

    for (l = 0; l < CHAINS; l = l + 1) begin : chain
      localparam [2*STAGES+31:0] NUMBER = l;
      golay_gen_chain #(
          .STAGES(STAGES),
          .COEF_WIDTH(COEF_WIDTH),
          .WIDTH(WIDTH),
          .FRACTION(FRACTION),
          .RING(RING),
          .USE_DSP(USE_DSP)
      ) multipliers (
          .clk(clk),
          .matrices(matrices_due),
          .select(SHARED ? NUMBER[2*STAGES-1:0] : select[l]),
          .x(values[l*VALUE+:WIDTH]),
          .y(values[l*VALUE+WIDTH+:WIDTH]),
          .overflow(values[l*VALUE+2*WIDTH])
      );
    end

    // Shared products reach the lanes through one register, and then a copy for each GROUP of lanes,
    // since one could not drive them all at speed.
    if (SHARED) begin : shared
      reg [CHAINS*VALUE-1:0] settled;
      always @(posedge clk) settled <= values;
    end
    for (l = 0; SHARED && l < LANES; l = l + GROUP) begin : group
      wire [CHAINS*VALUE-1:0] copy;
      golay_pipe #(
          .WIDTH(CHAINS * VALUE),
          .KEEP (RELAYED)
      ) relay (
          .clk(clk),
          .clear(1'b0),
          .in(shared.settled),
          .out(copy)
      );
    end

    // Each group also has its own copy of the fields, with the bits that its lanes share joined.
    for (l = 0; l < LANES; l = l + GROUP) begin : nearby
      localparam integer COMMON = 2 * l + 1;
      wire [2*STAGES*FIELD-1:0] joined, copy;
      for (i = 0; i < 2 * STAGES; i = i + 1) begin : index
        wire [LOW:0] field = fields_due[i*FIELD+:FIELD];
        assign joined[i*FIELD+:FIELD] = field | {{LOW{1'b0}}, |(field & COMMON[LOW:0])};
      end
      golay_pipe #(
          .WIDTH(2 * STAGES * FIELD),
          .DEPTH(RELAYED),
          .KEEP (1)
      ) relay (
          .clk(clk),
          .clear(1'b0),
          .in(joined),
          .out(copy)
      );
    end

    for (l = 0; l < LANES; l = l + 1) begin : lane
      localparam integer MASK = 2 * (l % GROUP) + 1;
      wire [2*STAGES-1:0] lane_bits;
      reg  [2*STAGES-1:0] bits;
      for (i = 0; i < 2 * STAGES; i = i + 1) begin : index
        assign lane_bits[i] = |(nearby[l-l%GROUP].copy[i*FIELD+:FIELD] & MASK[LOW:0]);
      end
      always @(posedge clk) bits <= lane_bits;
      assign select[l] = bits;

      wire [VALUE-1:0] product;
      wire conjugate;
      if (SHARED) begin : pick
        // Inverting every row and column conjugates the product.
        reg [CHAINS-1:0] wanted;  // one-hot
        reg [VALUE-1:0] picked;
        wire [2*STAGES-2:0] number = bits[2*STAGES-2:0] ^ {2 * STAGES - 1{bits[2*STAGES-1]}};
        always @(posedge clk) begin
          wanted <= {{CHAINS - 1{1'b0}}, 1'b1} << number;
          picked <= value_of(wanted, group[l-l%GROUP].copy);
        end
        assign product = picked;
        golay_pipe #(
            .DEPTH(2)
        ) mirror_tag (
            .clk(clk),
            .clear(1'b0),
            .in(bits[2*STAGES-1]),
            .out(conjugate)
        );
      end else begin : own
        assign product   = values[l*VALUE+:VALUE];
        assign conjugate = 1'b0;
      end
      assign products[l*(VALUE+1)+:VALUE+1] = {product[2*WIDTH], conjugate, product[2*WIDTH-1:0]};
    end
  endgenerate

  golay_pipe #(
      .WIDTH(2 * STAGES * FIELD),
      .DEPTH(SHARED ? LATENCY - 4 - RELAYED : SLACK)
  ) align_fields (
      .clk(clk),
      .clear(1'b0),
      .in(fields),
      .out(fields_due)
  );
  golay_pipe #(
      .WIDTH(STAGES * MATRIX),
      .DEPTH(SHARED ? SLACK : SLACK + 3)
  ) align_matrices (
      .clk(clk),
      .clear(1'b0),
      .in(matrices),
      .out(matrices_due)
  );

endmodule

`default_nettype wire
