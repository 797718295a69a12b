// Private to golay_sounder.
// The sounder's register file behind its AXI4-Lite slave, as golay_sounder.rdl describes it.
//
// Settings  Change only while `stopped`. A write at another time pulses `refused`.
// Latency   Five clocks from the address handshake to the response.

`default_nettype none

module golay_sounder_registers #(
    parameter integer BLOCK_WORDS = 2,
    parameter integer GEN_WORDS = 2,
    parameter integer CORR_WORDS = 4,
    parameter integer LISTEN = 1,
    parameter integer TRIGGERS = 0,
    parameter integer STORE_CORR = 1,
    parameter integer LEVEL_BITS = 0,  // of TX_LEVEL
    parameter integer BUILD_WORDS = 2,
    parameter [32*BUILD_WORDS-1:0] BUILD_ROM = 1
) (
    input wire clk,
    input wire rst,

    input  wire [11:0] s_axil_awaddr,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [ 3:0] s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [ 1:0] s_axil_bresp,
    output wire        s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [11:0] s_axil_araddr,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output wire [31:0] s_axil_rdata,
    output wire [ 1:0] s_axil_rresp,
    output wire        s_axil_rvalid,
    input  wire        s_axil_rready,

    output reg irq,

    output reg  [ 2:0] command,
    output reg         refused,
    input  wire [ 3:0] status,
    input  wire [ 8:0] happened,
    input  wire [31:0] samples,
    input  wire [31:0] dropped,

    output wire        listen,
    output wire        external,
    output wire [ 1:0] tx_turns,
    output wire [ 1:0] rx_turns,
    output wire [15:0] block_count,
    output wire [15:0] repeats,
    output wire [19:0] gap,
    output wire [19:0] period,
    output wire [15:0] taps,
    output wire [15:0] lead,
    output wire [23:0] delay,
    output wire [ 7:0] threshold,
    output wire [ 3:0] span_log2,
    output wire [23:0] holdoff,
    output wire [31:0] interval,
    output wire [14:0] tx_level,

    output wire [32*BLOCK_WORDS-1:0] blocks,
    output wire [  32*GEN_WORDS-1:0] gen,
    output wire [ 32*CORR_WORDS-1:0] corr
);

  // Every register has a slot, but for the words of BUILD, which share one. The settings are the
  // slots from MODE on.
  localparam integer ID = 0, SIZES = 1, COMMAND = 2, STATUS = 3;
  localparam integer EVENTS = 4, IRQ_ENABLE = 5, SAMPLES = 6, DROPPED = 7, BUILD = 8;
  localparam integer MODE = 9, BURST = 10, GAP = 11, PERIOD = 12, WINDOW = 13;
  localparam integer DELAY = 14, DETECT = 15, HOLDOFF = 16, INTERVAL = 17, TX_LEVEL = 18;
  localparam integer BLOCKS = 19, GEN = BLOCKS + BLOCK_WORDS, CORR = GEN + GEN_WORDS;
  localparam integer SLOTS = CORR + CORR_WORDS;
  localparam integer GROUP = 4, GROUPS = (SLOTS + GROUP - 1) / GROUP;

  function integer word_address(input integer slot);
    if (slot >= CORR) word_address = 'h300 / 4 + slot - CORR;
    else if (slot >= GEN) word_address = 'h200 / 4 + slot - GEN;
    else if (slot >= BLOCKS) word_address = 'h100 / 4 + slot - BLOCKS;
    else if (slot >= MODE) word_address = 'h40 / 4 + slot - MODE;
    else if (slot == BUILD) word_address = 'h400 / 4;
    else word_address = slot;
  endfunction

  function [31:0] stored_bits(input integer slot);
    case (slot)
      IRQ_ENABLE: stored_bits = 32'h1ff;
      MODE: stored_bits = TRIGGERS != 0 ? 32'h1331 : 32'h331;
      GAP, PERIOD: stored_bits = 32'hf_ffff;
      DELAY: stored_bits = 32'hff_ffff;
      DETECT: stored_bits = LISTEN != 0 ? 32'hfff : 32'h0;
      HOLDOFF: stored_bits = LISTEN != 0 ? 32'hff_ffff : 32'h0;
      INTERVAL: stored_bits = TRIGGERS != 0 ? 32'hffff_ffff : 32'h0;
      TX_LEVEL: stored_bits = ~(32'hffff_ffff << LEVEL_BITS);
      default: stored_bits = slot < CORR || STORE_CORR != 0 ? 32'hffff_ffff : 32'h0;
    endcase
  endfunction

  wire [9:0] address;
  wire [31:0] write_data;
  wire [3:0] write_strobes;
  wire write;
  reg [31:0] read_data;
  reg mapped, writable, is_setting;

  golay_axil #(
      .SETTLE(3)
  ) slave (
      .clk(clk),
      .rst(rst),
      .s_axil_awaddr(s_axil_awaddr),
      .s_axil_awvalid(s_axil_awvalid),
      .s_axil_awready(s_axil_awready),
      .s_axil_wdata(s_axil_wdata),
      .s_axil_wstrb(s_axil_wstrb),
      .s_axil_wvalid(s_axil_wvalid),
      .s_axil_wready(s_axil_wready),
      .s_axil_bresp(s_axil_bresp),
      .s_axil_bvalid(s_axil_bvalid),
      .s_axil_bready(s_axil_bready),
      .s_axil_araddr(s_axil_araddr),
      .s_axil_arvalid(s_axil_arvalid),
      .s_axil_arready(s_axil_arready),
      .s_axil_rdata(s_axil_rdata),
      .s_axil_rresp(s_axil_rresp),
      .s_axil_rvalid(s_axil_rvalid),
      .s_axil_rready(s_axil_rready),
      .address(address),
      .write(write),
      .write_data(write_data),
      .write_strobes(write_strobes),
      .read_data(read_data),
      .mapped(mapped),
      .writable(writable)
  );

  wire stopped = status[0];
  wire [31:0] value[0:SLOTS-1];
  reg [SLOTS-1:0] selected;
  reg [8:0] events, cleared;

  localparam integer BUILD_BITS = $clog2(BUILD_WORDS);
  reg [31:0] build_word;
  always @(posedge clk) build_word <= BUILD_ROM[32*address[BUILD_BITS-1:0]+:32];

  assign value[ID] = "GOLY";
  assign value[SIZES] = {BUILD_WORDS[7:0], CORR_WORDS[7:0], GEN_WORDS[7:0], BLOCK_WORDS[7:0]};
  assign value[COMMAND] = 32'd0;
  assign value[STATUS] = {28'd0, status};
  assign value[EVENTS] = {23'd0, events};
  assign value[SAMPLES] = samples;
  assign value[DROPPED] = dropped;
  assign value[BUILD] = build_word;

  assign {rx_turns, tx_turns, listen} = {value[MODE][9:8], value[MODE][5:4], value[MODE][0]};
  assign external = value[MODE][12];
  assign {repeats, block_count} = value[BURST];
  assign gap = value[GAP][19:0];
  assign period = value[PERIOD][19:0];
  assign {lead, taps} = value[WINDOW];
  assign delay = value[DELAY][23:0];
  assign {span_log2, threshold} = value[DETECT][11:0];
  assign holdoff = value[HOLDOFF][23:0];
  assign interval = value[INTERVAL];
  assign tx_level = value[TX_LEVEL][14:0];

  wire [8:0] ones = write_data[8:0] & {write_strobes[1], {8{write_strobes[0]}}};

  always @(posedge clk) begin
    is_setting <= |selected[SLOTS-1:MODE];
    mapped <= is_setting || |selected[MODE-1:0];
    writable <= is_setting || selected[COMMAND] || selected[EVENTS] || selected[IRQ_ENABLE];
    command <= write && selected[COMMAND] ? ones[2:0] : 3'd0;
    cleared <= write && selected[EVENTS] ? ones : 9'd0;
    refused <= write && is_setting && !stopped;
    events <= events & ~cleared | happened;
    irq <= |(events & value[IRQ_ENABLE][8:0]);
    if (rst) begin
      command <= 3'd0;
      refused <= 1'b0;
      events <= 9'd0;
      irq <= 1'b0;
    end
  end

  genvar slot, part, g;
  generate
    if (BLOCK_WORDS > 64 || GEN_WORDS > 64 || CORR_WORDS > 64) begin : too_long
      golay_error_MAX_BLOCKS_and_the_pair_must_fit_64_words_each error ();
    end

    for (slot = 0; slot < SLOTS; slot = slot + 1) begin : slots
      localparam integer ADDRESS = word_address(slot);
      if (slot == BUILD) begin : array
        localparam [255:0] PRESENT = ~({256{1'b1}} << BUILD_WORDS);
        always @(posedge clk)
          selected[slot] <= address[9:8] == ADDRESS[9:8] && PRESENT[address[7:0]];
      end else begin : single
        always @(posedge clk) selected[slot] <= address == ADDRESS[9:0];
      end

      if (slot >= MODE || slot == IRQ_ENABLE) begin : storage
        localparam [31:0] RESET = slot == TX_LEVEL ? (1 << LEVEL_BITS) >> 1 : 0;
        wire [31:0] word;
        for (part = 0; part < 4; part = part + 1) begin : bytes
          reg [7:0] stored;
          reg load;
          always @(posedge clk) begin
            load <= write && selected[slot] && write_strobes[part] && (stopped || slot < MODE);
            if (load) stored <= write_data[8*part+:8];
            if (rst) {load, stored} <= {1'b0, RESET[8*part+:8]};
          end
          assign word[8*part+:8] = stored;
        end
        assign value[slot] = word & stored_bits(slot);
      end

      if (slot >= CORR) begin : corr_word
        assign corr[32*(slot-CORR)+:32] = value[slot];
      end else if (slot >= GEN) begin : gen_word
        assign gen[32*(slot-GEN)+:32] = value[slot];
      end else if (slot >= BLOCKS) begin : block_word
        assign blocks[32*(slot-BLOCKS)+:32] = value[slot];
      end

      // Reading takes two clocks: an OR within each group of slots, then one across the groups.
      wire [31:0] own = value[slot] & {32{selected[slot]}};
      wire [31:0] so_far;
      if (slot % GROUP == 0) begin : first
        assign so_far = own;
      end else begin : later
        assign so_far = own | slots[slot-1].so_far;
      end
    end

    for (g = 0; g < GROUPS; g = g + 1) begin : groups
      localparam integer LAST = g == GROUPS - 1 ? SLOTS - 1 : GROUP * (g + 1) - 1;
      reg  [31:0] own;
      wire [31:0] so_far;
      always @(posedge clk) own <= slots[LAST].so_far;
      if (g == 0) begin : first
        assign so_far = own;
      end else begin : later
        assign so_far = own | groups[g-1].so_far;
      end
    end
  endgenerate

  always @(posedge clk) read_data <= groups[GROUPS-1].so_far;

endmodule

`default_nettype wire
