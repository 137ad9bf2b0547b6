format: 1
title: The 2014/15 margin values review
source: 2014/15 Margin Peak and Margin Off-Peak Review
under: margin-values@2014-15
notes:
  - >-
    Thirteen of the 64 generators have a confidential heat rate or cost. They have no short run
    marginal cost here, and places in the merit order are counted among the other 51.
  - >-
    Costs are computed from each generator's printed inputs. For seven generators the review prints
    a cost that those inputs do not give: PINJAR_GT09, PINJAR_GT10, PINJAR_GT11, ALINTA_WGP_GT,
    ALINTA_WGP_GT2, KWINANA_GT2 and KWINANA_GT3.
  - >-
    Where the review leaves a cell blank because it does not apply, it is entered as nil: most
    transport of coal and distillate, fuel for wind and solar, and emissions from landfill gas.
inputs:
  GENERATORS: {file: 2014-15-generators.csv, source: Table 5-5}
  FUELS:
    source: Tables 5-2 and 5-3
    value:
      - [Coal, 2.13, 93.1]
      - [Vinalco coal, confidential, confidential]
      - [Cogen gas, 2.73, 52.3]
      - [Verve gas, 3.20, 52.3]
      - [NewGen gas, 3.70, 52.3]
      - [IPP gas, 4.27, 52.3]
      - [New gas, 6.40, 52.3]
      - [Landfill gas, 2.33, 0]
      - [Distillate, 21.38, 74.8]
      - [Wind, 0, 0]
      - [Solar, 0, 0]
  SAMPLES:
    source: Table 6-2
    value: |
      sample,cost_peak,cost_off_peak,price_peak,price_off_peak,reserve_peak,reserve_off_peak
      S01,4.94,3.91,60.33,48.57,220.86,199.57
      S02,4.35,3.86,61.14,49.21,220.83,201.69
      S03,4.49,4.42,61.56,49.28,221.20,201.10
      S04,5.28,4.03,61.87,49.33,220.83,198.37
      S05,4.89,4.76,60.13,48.53,221.00,199.46
      S06,5.50,3.75,61.02,49.06,221.15,201.51
      S07,4.96,4.39,61.38,48.98,221.13,197.34
      S08,5.62,3.88,60.90,49.00,220.86,199.07
      S09,3.82,4.08,59.71,48.51,221.08,200.50
      S10,3.37,3.64,61.57,49.32,221.35,200.90
      S11,5.61,4.47,60.27,48.69,220.65,200.60
      S12,5.04,4.06,59.52,48.23,221.23,200.24

  PERTH_INFLATION: {value: 2.5%, exact: true, source: Section A.1.2}
  DISTILLATE_QUOTE: {value: 21.65, source: Section 5.3.1}
  DISTILLATE_CARRIAGE_QUOTE: {value: 0.97, source: Section 5.3.1}

  GAS_COMBUSTION: {value: 51.33, source: Section 5.6}
  PIPELINE_ALLOWANCE: {value: 8.72, source: Section 5.6}
  DBNGP_EMISSIONS: {value: "255,716", source: Table 5-4}
  DBNGP_FUEL: {value: "4,744", source: Table 5-4}
  DBNGP_THROUGHPUT: {value: "273,083", source: Table 5-4}
  GGP_FUEL: {value: 490, source: Section 5.6}
  GGP_LENGTH: {value: "1,378", source: Section 5.6}
  GGP_CAPACITY: {value: 105.71, source: Section 5.6}
  DISTILLATE_COMBUSTION: {value: 69.5, source: Section 5.7}
  DISTILLATE_DELIVERY: {value: 5.3, source: Section 5.7}

  PRIOR_TARIFF: {value: 1.4942, source: Section A.1.1}
  PRIOR_CPI: {value: 3.1%, source: Section A.1.2}
  OPENING_TARIFF: {value: 1.5411, source: Section A.1.1}
  OPENING_BASE_TARIFF: {value: 1.348, source: Section A.1.1}
  OPENING_ATAF: {value: 0.192, source: Section A.1.1}
  TARIFF_YEARS:
    source: Table A-1
    value:
      - [2012-01-01, 2.8%]
      - [2013-01-01, 2.0%]
      - [2014-01-01, 2.5%]
      - [2015-01-01, 2.5%]
  GGP_TOLL: {value: 0.374, source: Section A.2.1}
  GGP_CAPACITY_RATE: {value: 0.00259, source: Section A.2.1}
  GGP_COMMODITY_RATE: {value: 0.000974, source: Section A.2.1}
  KALGOORLIE_DISTANCE: {value: "1,380", source: Section A.2.1}
  GGP_REAL_TARIFF: {value: 5.24, source: Section A.2.1}
  ROUTES:
    source: Table A-2, whose thirteen full-haul rows are alike
    value:
      - {route: Full haul, on_ggp: false, part_haul: false}
      - {route: Mungarra, on_ggp: false, part_haul: true, distance: 1020}
      - {route: Parkeston, on_ggp: true, part_haul: false, distance: 1380}

published:
  # Wind and solar are left out: their printed cost only repeats an input.
  SRMC:
    source: Table 5-5
    rows:
      BW1_BLUEWATERS_G2: 45.39
      BW2_BLUEWATERS_G1: 45.39
      COLLIE_G1: 43.13
      MUJA_G5: 53.43
      MUJA_G6: 53.43
      MUJA_G7: 47.88
      MUJA_G8: 47.88
      ALINTA_PNJ_U1: 40.86
      ALINTA_PNJ_U2: 84.89
      ALCOA_WGP: 36.28
      PPP_KCP_EG1: 54.91
      SWCJV_WORSLEY_COGEN_COG1: 40.26
      TIWEST_COG1: 116.42
      COCKBURN_CCG1: 54.21
      KWINANA_G5: 69.35
      KWINANA_G6: 69.35
      KWINANA_GT1: 104.91
      MUNGARRA_GT1: 76.05
      MUNGARRA_GT2: 76.05
      MUNGARRA_GT3: 74.47
      PINJAR_GT09:
        value: 74.37
        known: It fits a heat rate of 12.5 GJ/MWh, but the row prints 12.08.
      PINJAR_GT10:
        value: 74.37
        known: It fits a heat rate of 12.5 GJ/MWh, but the row prints 12.08.
      PINJAR_GT11:
        value: 73.45
        known: It fits a heat rate of 12.2 GJ/MWh, but the row prints 12.01.
      KEMERTON_GT11: 70.52
      KEMERTON_GT12: 70.52
      ALINTA_WGP_GT:
        value: 103.41
        known: It fits Table A-2's transport charge of $1.09/GJ, but the row prints 0.00.
      ALINTA_WGP_GT2:
        value: 103.41
        known: It fits Table A-2's transport charge of $1.09/GJ, but the row prints 0.00.
      GERALDTON_GT1: 356.75
      WEST_KALGOORLIE_GT2: 361.34
      WEST_KALGOORLIE_GT3: 391.56
      GENERIC LANDFILL GAS: 0.12
      PERTH_ENERGY_GT1: 111.51
      KWINANA_GT2:
        value: 58.49
        known: It fits a heat rate of 9.3 GJ/MWh, but the row prints 9.35.
      KWINANA_GT3:
        value: 58.49
        known: It fits a heat rate of 9.3 GJ/MWh, but the row prints 9.35.
      TESLA_PICTON: 337.94
      KALAMUNDA: 357.22
      TESLA_GERALDTON_G1: 337.94
      NAMKKN_MERR_SG1: 296.86
      TESLA_KEMERTON_G1: 337.94
      TESLA_NORTHAM_G1: 337.94
  EMISSION_INTENSITY:
    source: Table 5-5
    rows:
      BW1_BLUEWATERS_G2: 908
      BW2_BLUEWATERS_G1: 908
      COLLIE_G1: 884
      MUJA_G5: 1028
      MUJA_G6: 1028
      MUJA_G7: 917
      MUJA_G8: 917
      ALINTA_PNJ_U1: 627
      ALINTA_PNJ_U2: 627
      ALCOA_WGP: 627
      PPP_KCP_EG1: 470
      SWCJV_WORSLEY_COGEN_COG1: 627
      TIWEST_COG1: 679
      COCKBURN_CCG1: 470
      KWINANA_G5: 850
      KWINANA_G6: 850
      KWINANA_GT1: 763
      MUNGARRA_GT1: 706
      MUNGARRA_GT2: 706
      MUNGARRA_GT3: 690
      PINJAR_GT01: 706
      PINJAR_GT02: 706
      PINJAR_GT03: 690
      PINJAR_GT04: 690
      PINJAR_GT05: 690
      PINJAR_GT07: 690
      PINJAR_GT09:
        value: 653
        known: It fits a heat rate of 12.5 GJ/MWh, but the row prints 12.08.
      PINJAR_GT10:
        value: 653
        known: It fits a heat rate of 12.5 GJ/MWh, but the row prints 12.08.
      PINJAR_GT11:
        value: 638
        known: It fits a heat rate of 12.2 GJ/MWh, but the row prints 12.01.
      KEMERTON_GT11: 638
      KEMERTON_GT12: 638
      ALINTA_WGP_GT: 601
      ALINTA_WGP_GT2: 601
      GERALDTON_GT1: 1141
      WEST_KALGOORLIE_GT2: 1010
      WEST_KALGOORLIE_GT3: 1103
      PERTH_ENERGY_GT1: 559
      KWINANA_GT2:
        value: 486
        known: It fits a heat rate of 9.3 GJ/MWh, but the row prints 9.35.
      KWINANA_GT3:
        value: 486
        known: It fits a heat rate of 9.3 GJ/MWh, but the row prints 9.35.
      TESLA_PICTON: 1080
      KALAMUNDA: 1142
      TESLA_GERALDTON_G1: 1080
      NAMKKN_MERR_SG1: 941
      TESLA_KEMERTON_G1: 1080
      TESLA_NORTHAM_G1: 1080
  CARBON_COST:
    source: Table 5-5
    rows:
      BW1_BLUEWATERS_G2: 22.27
      BW2_BLUEWATERS_G1: 22.27
      COLLIE_G1: 21.70
      MUJA_G5: 25.22
      MUJA_G6: 25.22
      MUJA_G7: 22.50
      MUJA_G8: 22.50
      ALINTA_PNJ_U1: 15.39
      ALINTA_PNJ_U2: 15.39
      ALCOA_WGP: 15.39
      PPP_KCP_EG1: 11.54
      SWCJV_WORSLEY_COGEN_COG1: 15.39
      TIWEST_COG1: 16.67
      COCKBURN_CCG1: 11.54
      KWINANA_G5: 20.86
      KWINANA_G6: 20.86
      KWINANA_GT1: 18.72
      MUNGARRA_GT1: 17.31
      MUNGARRA_GT2: 17.31
      MUNGARRA_GT3: 16.93
      PINJAR_GT01: 17.31
      PINJAR_GT02: 17.31
      PINJAR_GT03: 16.93
      PINJAR_GT04: 16.93
      PINJAR_GT05: 16.93
      PINJAR_GT07: 16.93
      PINJAR_GT09:
        value: 16.03
        known: It fits a heat rate of 12.5 GJ/MWh, but the row prints 12.08.
      PINJAR_GT10:
        value: 16.03
        known: It fits a heat rate of 12.5 GJ/MWh, but the row prints 12.08.
      PINJAR_GT11:
        value: 15.64
        known: It fits a heat rate of 12.2 GJ/MWh, but the row prints 12.01.
      KEMERTON_GT11: 15.64
      KEMERTON_GT12: 15.64
      ALINTA_WGP_GT: 14.75
      ALINTA_WGP_GT2: 14.75
      GERALDTON_GT1: 27.99
      WEST_KALGOORLIE_GT2: 24.78
      WEST_KALGOORLIE_GT3: 27.07
      PERTH_ENERGY_GT1: 13.72
      KWINANA_GT2:
        value: 11.93
        known: It fits a heat rate of 9.3 GJ/MWh, but the row prints 9.35.
      KWINANA_GT3:
        value: 11.93
        known: It fits a heat rate of 9.3 GJ/MWh, but the row prints 9.35.
      TESLA_PICTON: 26.50
      KALAMUNDA: 28.02
      TESLA_GERALDTON_G1: 26.50
      NAMKKN_MERR_SG1: 23.09
      TESLA_KEMERTON_G1: 26.50
      TESLA_NORTHAM_G1: 26.50
  FUEL_PRICE:
    source: Table 5-5
    rows: {KWINANA_G5: 2.67, KWINANA_G6: 2.67}
  DISTILLATE_PRICE: {value: 21.38, source: Section 5.3.1}
  DISTILLATE_CARRIAGE: {value: 0.96, source: Section 5.3.1}

  DBNGP_FUEL_EMISSIONS: {value: "243,517", source: Table 5-4}
  DBNGP_LINE_EMISSIONS: {value: "12,199", source: Table 5-4}
  DBNGP_INTENSITY: {value: 0.936, source: Table 5-4}
  GGP_FUEL_EMISSIONS: {value: "25,151.7", source: Section 5.6}
  GGP_LINE_EMISSIONS: {value: "12,016", source: Table 5-4}
  GGP_EMISSIONS: {value: "37,168", source: Table 5-4}
  GGP_THROUGHPUT: {value: "38,584", source: Table 5-4}
  GGP_INTENSITY: {value: 0.963, source: Table 5-4}
  GAS_FACTOR: {value: 52.27, source: Section 5.6}
  GAS_FACTOR_GOLDFIELDS: {value: 52.29, source: Section 5.6}
  DISTILLATE_FACTOR: {value: 74.8, source: Section 5.7}

  SAMPLE_COST:
    source: Table 6-2
    rows:
      S01: 8.85
      S02: 8.20
      S03: 8.91
      S04: 9.31
      S05: 9.65
      S06: 9.25
      S07: 9.35
      S08: 9.50
      S09: 7.89
      S10: 7.01
      S11: 10.08
      S12: 9.10
  SAMPLE_MARGIN_PEAK:
    source: Table 6-2
    rows:
      S01: 15%
      S02: 13%
      S03: 13%
      S04: 16%
      S05: 15%
      S06: 16%
      S07: 15%
      S08: 17%
      S09: 12%
      S10: 10%
      S11: 17%
      S12: 15%
  SAMPLE_MARGIN_OFF_PEAK:
    source: Table 6-2
    rows:
      S01: 26%
      S02: 24%
      S03: 28%
      S04: 26%
      S05: 31%
      S06: 24%
      S07: 29%
      S08: 25%
      S09:
        value: 26%
        known: The sample's averages round to 27%. The review worked from half-hourly results, not printed.
      S10: 23%
      S11: 29%
      S12:
        value: 26%
        known: The sample's averages round to 27%. The review worked from half-hourly results, not printed.
  MEAN_COST_PEAK: {value: 4.82, source: Table 6-2}
  MEAN_COST_OFF_PEAK: {value: 4.10, source: Table 6-2}
  MEAN_COST: {value: 8.93, source: Table 6-1}
  SE_COST: {value: 0.25, source: Table 6-1}
  MEAN_PRICE_PEAK: {value: 60.78, source: Table 6-1}
  SE_PRICE_PEAK: {value: 0.22, source: Table 6-1}
  MEAN_PRICE_OFF_PEAK: {value: 48.89, source: Table 6-1}
  SE_PRICE_OFF_PEAK: {value: 0.11, source: Table 6-1}
  MEAN_RESERVE_PEAK: {value: 221.01, source: Table 6-1}
  SE_RESERVE_PEAK: {value: 0.06, source: Table 6-1}
  MEAN_RESERVE_OFF_PEAK: {value: 200.03, source: Table 6-1}
  SE_RESERVE_OFF_PEAK: {value: 0.38, source: Table 6-1}
  MEAN_MARGIN_PEAK: {value: 14%, source: Table 6-1}
  SE_MARGIN_PEAK: {value: 0.6%, source: Table 6-1}
  MEAN_MARGIN_OFF_PEAK: {value: 27%, source: Table 6-1}
  SE_MARGIN_OFF_PEAK: {value: 0.7%, source: Table 6-1}

  ESCALATED_TARIFF: {value: 1.5411, source: Section A.1.1}
  TARIFF_REMAINDER:
    value: 0.192
    source: Section A.1.1
    known: It is said to be the difference between 1.5411 and 1.348, which is 0.193.
  BASE_TARIFF:
    source: Table A-1
    rows: {2012-01-01: 1.35, 2013-01-01: 1.35, 2014-01-01: 1.35, 2015-01-01: 1.35}
  ATAF:
    source: Table A-1
    rows: {2012-01-01: 0.20, 2013-01-01: 0.20, 2014-01-01: 0.21, 2015-01-01: 0.21}
  DBNGP_TARIFF:
    source: Table A-1
    rows: {2012-01-01: 1.55, 2013-01-01: 1.55, 2014-01-01: 1.55, 2015-01-01: 1.56}
  DBNGP_REAL_TARIFF: {value: 1.49, source: Section A.1.4}
  DBNGP_CAPACITY_CHARGE: {value: 1.194, source: Section A.1.5}
  DBNGP_COMMODITY_CHARGE: {value: 0.299, source: Section A.1.5}
  PART_HAUL_CAPACITY_RATE: {value: 0.000853, source: Section A.1.6}
  PART_HAUL_COMMODITY_RATE: {value: 0.000213, source: Section A.1.6}
  GGP_TARIFF: {value: 5.29, source: Section A.2.1}
  GGP_PART_LOAD_TARIFF: {value: 6.61, source: Footnote 30}
  VARIABLE_TRANSPORT:
    source: Table A-2
    rows: {Full haul: 0.30, Mungarra: 0.22, Parkeston: 1.33}
  FIXED_TRANSPORT:
    source: Table A-2
    rows: {Full haul: 1.59, Mungarra: 1.16, Parkeston: 5.21}
  TRANSPORT_CHARGE:
    source: Table A-2
    rows: {Full haul: 1.09, Mungarra: 0.80, Parkeston: 3.94}
