/** What a column can be. `last` is a close for want of a better one, and `name` likewise a symbol. */
export type Role = keyof typeof NAMES;

/** Names as `wordsOf` leaves them, run together. Earlier ones win where a file has several. */
const NAMES = {
  date: `date datetime timestamp tradedate tradingdate tradingday tradetime businessdate pricedate quotedate
    observationdate asofdate effectivedate sessiondate opentime timeopen starttime startdate begin opendate
    gmttime localtime utctime timeutc dateutc datetimeutc utc unix unixtime unixtimestamp epoch ts tsevent dt t
    windowstart start timeperiodstart periodstart timestart begintime candlebegintime opentimestamp
    exchangedate exchangedatetime exchangetimestamp localdate localdatetime localtimestamp dtyyyymmdd yyyymmdd dates day week month year period closetime timeclose endtime enddate
    datum zeitstempel handelstag fecha fechahora data dataora datahora dateheure dato seance tarih tanggal
    ngay paivamaara pvm дата датавремя ημερομηνια 日期 交易日期 交易日 交易时间 日期时间 日付 日付け 日時 年月日 날짜 일자`,
  time: `time timeofday exchangetime hhmmss hhmm zeit uhrzeit heure hora ora orario tijd tid czas godzina cas saat время
    时间 時間 時刻 시간`,
  open: `open opening o openprc dlyopen first eroffnung eroffn eroeffnung erster eroffnungskurs anfang ouverture ouv premier
    apertura abertura otwarcie openings oppning oppningskurs apning abning avaus otevreni nyito deschidere
    acilis pembukaan mo mocua открытие откр ανοιγμα 开盘 开盘价 開盤 開盤價 开市 開市 始値 시가`,
  high: `high highest h hi askhi dlyhigh max maximum dayhigh hoch hochst hochstkurs tageshoch haut plushaut maximo maxima
    massimo najwyzszy maks maksimum hoog hoogste hogst hogsta hoy hoyeste hoj ylin maxim yuksek enyuksek
    tertinggi cao caonhat максимум макс υψηλο 最高 最高价 最高價 高 高値 고가`,
  low: `low lowest l lo bidlo dlylow min minimum daylow tief tiefst tiefstkurs tagestief bas plusbas minimo minima
    najnizszy laag laagste lagst lagsta lav laveste alin minim dusuk endusuk terendah thap thapnhat минимум
    мин χαμηλο 最低 最低价 最低價 低 安値 저가`,
  close: `close closing c dlyclose closelast officialclose schluss schlusskurs cloture fermeture cierre fechamento fecho
    chiusura zamkniecie slot slotkoers stangning stangningskurs slutkurs slutt sluttkurs luk lukkekurs
    paatos zavreni zaro inchidere kapanis penutupan dongcua закрытие закр κλεισιμο 收盘 收盘价 收盤 收盤價
    收市 終値 종가`,
  last: `last lasttraded lasttrade ltp settle settlement price prc dlyprc nav zuletzt letzter dernier ultimo ultima
    ostatnio laatste senaste siste sidste viimeisin simdi son terakhir lancuoi kurs cours precio preco prezzo
    koers cena fiyat цена 最新价 价格 현재가`,
  adjusted: `adjclose adjustedclose closeadj closeadjusted adjusted adjclosing adjustedclosing cierreajustado
    fechamentoajustado clotureajustee adjschluss 調整後終値 終値調整値 复权收盘价 수정종가`,
  volume: `volume vol v realvolume totalvolume tradedvolume volumetraded basevolume volumefrom sharestraded
    totaltradedquantity tottrdqty ttltrdqnty noofshares numberofshares
    volbase basevol volumebase tradevolume tradingvolume sharevolume volumeshares totalsharestraded totaltradequantity tradedquantity tradedqty
    ttltradgvol dlyvol acmlvol cshtrd capacity quantity qty size volumen stuck stucke stuecke volumi
    wolumen wol volym volum volyymi objem hacim hac kl khoiluong объем ογκος 成交量 成交股數 成交股数 成交数量 成交數量 成交张数 成交張數 总手 交易量 出来高
    売買高 거래량`,
  ticks: 'tickvol tickvolume tickqty tickcount ticks totalticks',
  bid: 'bid bestbid',
  ask: 'ask bestask offer',
  openinterest: 'openinterest openint oi lop 持仓量 建玉',
  dividends: 'dividends dividend dividendamount divcash exdividend div dividende dividendo dividendos',
  splits: 'stocksplits stocksplit splits split splitcoefficient splitfactor splitratio',
  symbol: `symbol ticker tscode code sym instrument pair secid stockcode securitycode isin simbolo symbole
    тикер 股票代码 证券代码 代码 代號 銘柄コード コード 종목코드`,
  name: 'name stock asset security company 名称 股票名称 銘柄名 종목명',
};

/** Words that say no more than "price". */
const FILLERS = new Set(
  'price px prc prices kurs cours precio preco prezzo cena koers gia цена de di d'.split(' '),
);

let ranked: Map<string, Named> | undefined;

/** A recognised column name. The lower its rank, the likelier the column is the one meant. */
export interface Named {
  readonly role: Role;
  readonly rank: number;
}

/** Text in lower case, without accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (/^[ -~]*$/.test(lower)) return lower;
  const plain = lower.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  return plain
    .replace(/[łıøđß]/g, (letter) => ['l', 'i', 'o', 'd', 'ss']['łıøđß'.indexOf(letter)])
    .normalize();
}

/** The words of a name: "adjClose", "Adj. Close*" and "<ADJ_CLOSE>" all have "adj" and "close". */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/%/g, ' pct ');
  return fold(spaced).match(/[a-z\d\u00c0-\u1fff\u3040-\ud7ff]+/g) ?? [];
}

/** What a header cell names, if anything. A number before it and a unit in brackets after it are passed over. */
export function roleOf(name: string): Named | undefined {
  if (name.length > 80) return undefined;
  const whole = roleOfWords(wordsOf(name.replace(/^\d+[a-z]?\. /, '')));
  if (whole || !/[([（]/.test(name) || /adj|prev|%/i.test(name)) return whole;
  const bare = roleOfWords(wordsOf(name.replace(/[([（].*/, '')));
  return bare && { role: bare.role, rank: bare.rank + 1000 };
}

export function roleOfWords(words: readonly string[]): Named | undefined {
  ranked ??= new Map(
    Object.entries(NAMES).flatMap(([role, names]) =>
      names.split(/\s+/).map((name, rank) => [name, { role: role as Role, rank }] as const),
    ),
  );
  return ranked.get(words.join('')) ?? ranked.get(words.filter((word) => !FILLERS.has(word)).join(''));
}
