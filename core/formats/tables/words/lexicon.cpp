#include "formats/tables/words/lexicon.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>

#include "formats/text/accents.hpp"
#include "formats/text/characters.hpp"

namespace capscale {
namespace {

using namespace sense;
using enum Dimension;

struct Entry {
  std::string_view words;  // In lower case, without accents, and in the singular.
  Senses senses;
};

constexpr Entry kEntries[] = {
    {"from origin source tail start src orig init initial begin departure dep sender upstream "
     "ingress pickup von ab quelle versand absender abhol anfang abgang origine depart origen "
     "desde origem partenza sorgente provenienza herkomst oorsprong vertrek expediteur shipper "
     "consignor loadingpoint loadingport loadingplace collection "
     "始点 起点 出発 発地 発 送信元 出荷元 輸送元 出发",
     kFrom},
    {"to destination target head end sink dst dest term arrival receiver downstream egress "
     "delivery nach ziel senke empfang empfanger liefer ende bis vers arrivee destino hasta "
     "destinazione arrivo naar bestemming aankomst llegada destinataire consignee unloading "
     "discharge dropoff "
     "終点 目的 到着 着地 着 宛先 納品先 配送先 輸送先 终点",
     kTo},
    {"a 1 between", kFirstEnd},
    {"b z 2 and", kSecondEnd},
    {"node vertex city town site location loc place point station depot warehouse dc hub terminal "
     "port airport zone taz junction intersection customer client store shop market facility "
     "router switch pop office exchange endpoint stop centre center knoten ort stadt standort "
     "locatie klant plateforme plataforma sito citta magazzino deposito knooppunt extremite "
     "extremo estremo stad "
     "lager "
     "kunde cliente almacen entrepot noeud ville nodo ciudad cidade ノード 拠点 地点 都市 倉庫 "
     "顧客 店舗 局 地 节点",
     kNode},
    {"plant factory supplier producer mill mine werk refinery fabrik lieferant fabrica usine "
     "planta 工場",
     kNode | kProducer},
    {"arc link lane edge route road leg connection segment section corridor line span pipe "
     "pipeline "
     "street kante strecke verbindung relation leitung liaison lien troncon arco enlace tramo ruta "
     "tratta collegamento trecho verbinding ligacao ligacoes arete arista "
     "リンク アーク 区間 路線 枝",
     kLink},
    {"commodity product item sku good material cargo produkt artikel ware gut produit producto "
     "prodotto produto "
     "品種 品目 製品 商品",
     kCommodity},
    {"id code key ref reference nr index idx iata kurzel nummer 番号 コード", kId},
    {"no number num", kId | kCount},
    {"name label bezeichnung nom nombre nome 名前 名称 名", kName},
    {"type kind role class category tier typ art tipo soort 種別 種類 区分", kType},
    {"note comment remark description memo info bemerkung notiz kommentar remarque nota 備考 メモ",
     kNotes},
    {"cost kosten cout costo coste custo costi kost 費用 費 コスト 成本 费用", kCost},
    {"price rate tariff toll fee charge tax duty surcharge opex expense preis satz maut prix tarif "
     "peage precio tarifa prezzo preco prijs tarief gebuhr gebuehr frais 料金 価格 料",
     kCharge},
    {"fixed fix setup opening open build building construction design install installation capital "
     "activation upfront oneoff onetime establishment trenching civil bau ausbau fixe ouverture "
     "fijo fixo fisso construccion apertura abertura vaste vast fissi fixkost installazione "
     "attivazione costruzione instalacion activacion instalacao construcao implantacao aanleg "
     "einrichtung eroffnung errichtung startup standing flat 固定 建設 開設 設置 デザイン 初期 "
     "建设",
     kFixed},
    {"capex investment invest rent rental lease nrc mrc investition investitionen miete "
     "investissement inversion investimento investering retainer subscription abonnement loyer "
     "alquiler canone noleggio huur 投資",
     kFixed | kCost},
    {"variable var routing transport transportation shipping freight haulage travel handling "
     "marginal frete flete fret variabel stuck fracht unitaire unitario variabile variavel "
     "transporte trasporto variabele manutention umschlag manipulacion movimentazione 単位 変動 "
     "輸送 "
     "单位 运输",
     kVariable},
    {"単価 運賃", kVariable | kCost},
    {"unit einheit unite unidad unita unidade eenheid", kVariable | kUnit},
    {"uom currency wahrung 通貨", kUnit},
    {"penalty shortage shortfall unmet unserved lost outsourcing stockout rejection strafe straf "
     "fehlmenge penalite penalizacion penale penalita penalidad multa boete ペナルティ 欠品",
     kPenalty},
    {"capacity cap throughput payload kapazitat kapazitaet kap capacite capacidad capacidade "
     "capacita capaciteit 容量 能力 積載量",
     kCapacity},
    {"commitment", kMin | kAmount},
    {"background preload baseload", kExisting | kAmount},
    {"size grosse groesse", kSize},
    {"bandwidth bw bitrate bandbreite debit 帯域 帯域幅", kBandwidth},
    {"limit bound ceiling grenze limite 制限", kLimit},
    {"demand requirement offtake need consumption order bedarf nachfrage auftrag demande besoin "
     "demanda "
     "domanda vraag 需要 需求",
     kDemand},
    {"amount quantity qty volume vol flow traffic load tonnage caudal debito shipment menge "
     "aufkommen verkehr "
     "quantite trafic traffico trafico trafego flusso flujo fluxo quantita hoeveelheid flux "
     "cantidad volumen quantidade フロー 量 数量 物量 流量 交通量 "
     "トラフィック",
     kAmount},
    {"supply production output stock inventory balance angebot aanbod produktion offre offerta "
     "angeboten "
     "oferta 供給 生産 "
     "供应",
     kSupply},
    {"max maximum maximal maximale upper ub most hochst maximo maxima massimo massima maximaal "
     "最大 上限",
     kMax},
    {"min minimum minimal lower lb least mindest minimo minima 最小 最低 下限", kMin},
    {"module card vehicle truck lorry fleet trailer van train wagon ship vessel bus flight trip "
     "cable "
     "fibre fiber transponder circuito circuiti radio circuit wavelength wave lambda channel "
     "system equipment "
     "interface "
     "modul "
     "lkw fahrzeug fahrzeuge fahrt fahrten camion vehicule vehiculo モジュール 車両 トラック 便 台",
     kModule},
    {"count anzahl copy 数", kCount},
    {"distance dist length len mileage entfernung comprimento lange laenge distanz longueur "
     "distanza lunghezza afstand lengte "
     "distancia 距離 "
     "距离",
     kDistance},
    {"existing exist built installed current already preinstalled legacy owned lit sunk bestand "
     "bestehend "
     "bestehende vorhanden vorhandene gebaut existant existante existente esistente bestaand "
     "bestaande existe 既存 既設",
     kExisting},
    {"new candidate proposed additional added extra expansion upgrade neu notbuilt nouveau nuevo "
     "新設 新規 "
     "候補 追加",
     kNew},
    {"required mandatory must forced force committed compulsory pflicht obligatoire 必須",
     kRequired},
    {"forbidden closed banned prohibited blocked excluded exclude disabled unavailable gesperrt "
     "verboten mustclose forceclose mustnot notallowed notpermitted notavailable interdit 禁止",
     kForbidden},
    {"allowed available enabled active include included permitted usable verfugbar erlaubt aktiv "
     "disponible",
     kAllowed},
    {"status state zustand statut etat estado 状態 状況", kStatus},
    {"direction dir directionality richtung sens sentido direccion senso direzione richting 方向",
     kDirection},
    {"bidirectional bidir bidi twoway bothway bothdirection eitherdirection eitherway undirected "
     "duplex fullduplex halfduplex symmetric symmetrical doblesentido ambossentidos doublesens "
     "deuxsens doppiosenso beiderichtungen beidenrichtungen bidirezionale bidirezionali "
     "bidirectionnelle bidireccionales maodupla nonoriente nodirigido nonorientato ungerichtet "
     "reversible bidirektional beidseitig bidirectionnel bidireccional 双方向 両方向 双向",
     kTwoWay},
    {"oneway directed unidirectional einbahn gerichtet unidirezionale unidirezionali "
     "unidireccional unidirectionnel sentidounico sensunique sensounico maounica 一方通行 片方向",
     kOneWay},
    {"x xcoord easting", kX},
    {"y ycoord northing", kY},
    {"lon lng long longitude langengrad longitud 経度 经度", kLongitude},
    {"lat latitude breitengrad latitud 緯度 纬度", kLatitude},
    {"period season quarter shift timeslot timestep horizon slot stage phase periode saison "
     "periodo 期間 期 時間帯",
     kPeriod},
    {"date datum fecha 日付", kDate},
    {"scenario probability szenario escenario シナリオ", kScenario},
    {"window earliest latest deadline due release ready zeitfenster 納期", kWindow},
    {"hop transfers transshipments ホップ", kHops},
    {"protection protected redundancy redundant survivability survivable diverse diversity "
     "disjoint backup 冗長",
     kProtection},
    {"unsplittable unsplit splittable singlepath singleroute singlesource singlesourcing "
     "singlesourced nonbifurcated unteilbar indivisible",
     kSinglePath},
    {"budget presupuesto orcamento 予算", kBudget},
    {"time latency delay transit transito duration zeit dauer temps tiempo 時間 遅延", kTime},
    {"total overall final after upgraded gesamt 合計 総", kTotal},
    {"per pro je par por each cada chaque ogni あたり 当たり 毎", kPer},
    {"the of in is on for at if be de du di del der net daily weekly monthly annual coord "
     "coordinate "
     "pos position geo gps deg flag yn peak avg average mean forecast expected estimated today "
     "busyhour use using contract recurring ja deja joint user の 座標",
     kFiller},
    {"reverse return back backward ba opposite used spare residual remaining free old previous "
     "ruck 逆",
     kOther},
    {"utilisation utilization util auslastung utilizacion utilizzo 利用率 使用率",
     kHarmless | kUse},
    {"speed height width depth diameter thickness population colour color owner "
     "vendor carrier country region version costcentre costcenter kostenstelle",
     kHarmless},
    {"factor multiplier discount loss efficiency yield gain headroom overbooking oversubscription "
     "faktor rabatt 係数",
     kFactor},
};

struct Synonyms {
  Meaning meaning;
  std::string_view keys;  // As `squeezed` leaves them.
};

constexpr Synonyms kSynonyms[] = {
    {Meaning::kPenalty, " sinkpenalty "},
    {Meaning::kFrom,
     " source tail start src orig fromnode nodefrom startnode sourcenode originnode fromid "
     "sourceid originid i u o von quelle de da van 始点 起点 出発地 発地 "},
    {Meaning::kTo,
     " target head end sink dst dest tonode nodeto endnode targetnode destinationnode toid "
     "targetid destinationid j v d nach ziel 終点 目的地 到着地 着地 "},
    {Meaning::kUnitCost,
     " unitcosts cost costs variablecost variablecosts varcost costperunit perunitcost flowcost "
     "routingcost transportcost shippingcost stuckkosten variablekosten 単位費用 変動費 "
     "フロー費用 "},
    {Meaning::kCapacity, " cap capacities maxflow maxcapacity kapazitat 容量 "},
    {Meaning::kFixedCost,
     " fixed fixedcosts fixcost fixedcharge designcost setupcost openingcost buildcost fixkosten "
     "固定費 固定費用 デザイン費用 "},
    {Meaning::kDemand, " demands amount quantity qty volume bedarf nachfrage menge 需要 需要量 "},
    {Meaning::kNode, " nodeid vertex city knoten ノード "},
    {Meaning::kName, " nodename 名前 "},
    {Meaning::kX, " xcoord xcoordinate "},
    {Meaning::kY, " ycoord ycoordinate "},
    {Meaning::kLongitude, " lon lng long 経度 "},
    {Meaning::kLatitude, " lat 緯度 "},
    {Meaning::kBuilt, " inservice inplace "},
    {Meaning::kRequired, " keepopen stayopen muststayopen mustremainopen alwaysopen "},
    {Meaning::kSingleSource,
     " singlesourcing singlesourced solesource solesourcing solesourced onesource onesourceonly "
     "singlesupplier singlesourceonly singlesourcerequired singlesourcingrequired "
     "requiressinglesourcing mustbesinglesourced einzelquelle sourceunique fuenteunica 単一供給 "},
};

struct UnitWords {
  std::string_view words;
  Measure measure;
};

constexpr double kYear = 365;

constexpr UnitWords kUnits[] = {
    {"k 000 1000 thousand tsd tausend mille keur teur kusd 千", {kScale, 1e3}},
    {"万", {kScale, 1e4}},
    {"lakh", {kScale, 1e5}},
    {"mn mm mio mln million millionen meur musd 百万", {kScale, 1e6}},
    {"crore", {kScale, 1e7}},
    {"億", {kScale, 1e8}},
    {"bn billion mrd", {kScale, 1e9}},
    {"cent ct pence", {kScale, 0.01}},
    {"$ usd dollar ドル", {kCurrency, 1}},
    {"€ eur euro", {kCurrency, 2}},
    {"£ gbp", {kCurrency, 3}},
    {"¥ ￥ jpy yen 円", {kCurrency, 4}},
    {"₹ inr rs rupee", {kCurrency, 5}},
    {"chf", {kCurrency, 6}},
    {"cny rmb yuan 元", {kCurrency, 7}},
    {"cad", {kCurrency, 8}},
    {"aud", {kCurrency, 9}},
    {"sek", {kCurrency, 10}},
    {"pln", {kCurrency, 11}},
    {"brl", {kCurrency, 12}},
    {"millimetre millimeter", {kLength, 1e-3}},
    {"cm centimetre centimeter", {kLength, 0.01}},
    {"m metre meter", {kLength, 1}},
    {"km kilometre kilometer キロ", {kLength, 1000}},
    {"mi mile", {kLength, 1609.344}},
    {"ft feet foot", {kLength, 0.3048}},
    {"yd", {kLength, 0.9144}},
    {"inch inches", {kLength, 0.0254}},
    {"nmi", {kLength, 1852}},
    {"tkm トンキロ", {kHaul, 1000}},
    {"h hr hour hourly stunde heure hora 時", {kDuration, 1.0 / 24}},
    {"d day daily tag tage taglich jour journalier diario giorno dag dia 日", {kDuration, 1}},
    {"wk week weekly woche wochentlich hebdomadaire semanal settimana semaine semana 週",
     {kDuration, 7}},
    {"mo month monthly monatlich mensuel mensuelle mensual mensile mensal mese maand monat mois "
     "mes 月 月間 月額",
     {kDuration, kYear / 12}},
    {"quarter quarterly quartal", {kDuration, kYear / 4}},
    {"yr year yearly annual annually annualised annualized anual annuel jahrlich annum pa jahr "
     "jahre annee annuo anno jaar ano 年 年間 年度",
     {kDuration, kYear}},
    {"kg kilo kilogram", {kMass, 1e-3}},
    {"lbs pound", {kMass, 0.45359237e-3}},
    {"t ton tonne tonnen tonelada tonnellata tonnellate トン 吨", {kMass, 1}},
    {"cwt", {kThings, 15}},
    {"kt kilotonne kiloton", {kMass, 1e3}},
    {"l litre liter", {kVolume, 1e-3}},
    {"hl hectolitre", {kVolume, 0.1}},
    {"m3 m³ cbm", {kVolume, 1}},
    {"bps bit", {kDataRate, 1e-6}},
    {"kbps kbit kilobit", {kDataRate, 1e-3}},
    {"mbps mbit megabit", {kDataRate, 1}},
    {"g gbps gbit gigabit", {kDataRate, 1e3}},
    {"tbps tbit terabit", {kDataRate, 1e6}},
    // In megabits too.
    {"byte", {kData, 8e-6}},
    {"kb kbyte kilobyte", {kData, 8e-3}},
    {"mb mbyte megabyte", {kData, 8}},
    {"gb gbyte gigabyte", {kData, 8e3}},
    {"tb tbyte terabyte", {kData, 8e6}},
    {"pbyte petabyte", {kData, 8e9}},
    {"kib kibyte", {kData, 8e-6 * 0x1p10}},
    {"mib mibyte", {kData, 8e-6 * 0x1p20}},
    {"gib gibyte", {kData, 8e-6 * 0x1p30}},
    {"tib tibyte", {kData, 8e-6 * 0x1p40}},
    {"kw", {kPower, 1e-3}},
    {"mw", {kPower, 1}},
    {"gw", {kPower, 1e3}},
    {"kwh", {kEnergy, 1e-3}},
    {"mwh", {kEnergy, 1}},
    {"gwh", {kEnergy, 1e3}},
    {"pallet plt palette paletten パレット", {kThings, 1}},
    {"veh vehicle car pcu pce kfz fahrzeug fahrzeuge 台", {kThings, 2}},
    {"vph", {kThings, 2}},
    {"truck truckload lorry lkw ftl", {kThings, 3}},
    {"pax passenger person people seat 人", {kThings, 4}},
    {"teu", {kThings, 5}},
    {"container feu", {kThings, 6}},
    {"case box carton crate ケース", {kThings, 7}},
    {"parcel package", {kThings, 8}},
    {"wavelength lambda channel", {kThings, 9}},
    {"barrel bbl", {kThings, 10}},
    {"gallon gal", {kThings, 11}},
    {"mt", {kThings, 12}},  // Metric tonnes to some, and megatonnes to others.
    {"erlang", {kThings, 13}},
    {"wagon railcar", {kThings, 14}},
};

struct Known {
  Senses senses = 0;
  Measure measure{};
};

using Dictionary = std::map<std::string_view, Known>;

template <class Visit>
void for_each_word(std::string_view words, const Visit& visit) {
  while (!words.empty()) {
    const std::size_t end = std::min(words.find(' '), words.size());
    visit(words.substr(0, end));
    words.remove_prefix(std::min(end + 1, words.size()));
  }
}

Dictionary all_words() {
  Dictionary all;
  for (const Entry& entry : kEntries) {
    for_each_word(entry.words, [&](std::string_view word) { all[word].senses |= entry.senses; });
  }
  for (const UnitWords& unit : kUnits) {
    for_each_word(unit.words, [&](std::string_view word) { all[word].measure = unit.measure; });
  }
  return all;
}

std::optional<Word> known(std::string_view text) {
  static const Dictionary dictionary = all_words();
  auto found = dictionary.find(text);
  if (found == dictionary.end() && text.size() > 3 && text.ends_with('s')) {
    const std::string_view stem = text.substr(0, text.size() - 1);
    found = dictionary.find(stem);
    if (found == dictionary.end() && stem.ends_with("ie")) {
      found = dictionary.find(std::string(stem.substr(0, stem.size() - 2)) + 'y');
    }
  }
  if (found == dictionary.end()) return std::nullopt;
  return Word{std::string(text), found->second.senses, found->second.measure};
}

constexpr int kMostParts = 3;

/// Appends the parts of a compound, such as "baukosten", if we know them all.
bool take_compound(std::string_view text, int most_parts, std::vector<Word>& words) {
  if (text.empty() || most_parts == 0) return text.empty();
  for (std::size_t size = text.size(); size >= 2; --size) {
    const std::string_view part = text.substr(0, size);
    // "To" ends "shipto", but also "photo".
    const bool to = part == "to" &&
                    (most_parts == kMostParts || (words.back().senses & (kNode | kModule)) != 0);
    std::optional<Word> word = size > 2 || to || part == "id" ? known(part) : std::nullopt;
    if (!word) continue;
    words.push_back(std::move(*word));
    const bool linked = text.substr(size).starts_with('n');  // As in "streckenkapazitat".
    if (take_compound(text.substr(size), most_parts - 1, words) ||
        (linked && text.size() > size + 3 &&
         take_compound(text.substr(size + 1), most_parts - 1, words))) {
      return true;
    }
    words.pop_back();
  }
  return false;
}

/// Only the case tells "MB" and "MBps", which are bytes, from "Mb" and "Mbps".
bool take_data_symbol(std::string_view text, std::vector<Word>& words) {
  const bool is_rate = text.ends_with("Bps");
  if (is_rate) text.remove_suffix(2);
  if (!text.ends_with('B') && !text.ends_with('b')) return false;
  const std::string_view prefix = text.substr(0, text.size() - 1);
  if (prefix.empty() ? !is_rate : !lists(" k K M G T P Ki Mi Gi Ti ", prefix)) return false;
  if (text == "kb") return false;
  std::optional<Word> unit = known(folded(prefix) + (text.ends_with('B') ? "byte" : "bit"));
  if (!unit) return false;
  if (is_rate) unit->measure.dimension = kDataRate;
  words.push_back(std::move(*unit));
  return true;
}

void take_latin(std::string_view text, std::vector<Word>& words) {
  if (take_data_symbol(text, words)) return;
  const std::string lower = folded(text);
  if (std::optional<Word> word = known(lower)) return words.push_back(std::move(*word));
  for (std::size_t at = 1; at < text.size(); ++at) {
    const bool capital = text[at] != lower[at] && text[at - 1] == lower[at - 1];
    if (!capital && is_digit(text[at]) == is_digit(text[at - 1])) continue;
    take_latin(text.substr(0, at), words);
    return take_latin(text.substr(at), words);
  }
  if (take_compound(lower, kMostParts, words)) return;
  words.push_back({lower});
  for (const std::string_view head : {"kosten", "kapazitat"}) {
    if (lower.ends_with(head)) words.push_back(known(head).value_or(Word{}));
  }
}

/// Scripts without spaces: the longest word that we know, or else one character.
std::size_t take_other(std::string_view text, std::vector<Word>& words) {
  constexpr std::size_t kLongest = 18;
  for (std::size_t size = std::min(text.size(), kLongest); size > 1; --size) {
    if (std::optional<Word> word = known(text.substr(0, size))) {
      words.push_back(std::move(*word));
      return size;
    }
  }
  const std::size_t size = std::max<std::size_t>(first_character(text).size, 1);
  words.push_back({std::string(text.substr(0, size))});
  return size;
}

/// "two way" and "one-off" say what neither of their words does.
void join_phrases(std::vector<Word>& words) {
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const std::string& second = words[i + 1].text;
    if (!lists(" way ways direction directions directional off time path source sourcing centre "
               "center up route sourced duplex sentido sentidos sens senso richtungen "
               "point port place dupla unico unica unique oriente dirigido orientato allowed "
               "permitted available built close not hour ",
               second))
      continue;
    const std::string first = words[i].text == "2" ? "two" : words[i].text;
    std::optional<Word> phrase = known(first + second);
    if (!phrase) continue;
    phrase->bracketed = words[i].bracketed;
    words[i] = std::move(*phrase);
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(i) + 1);
  }
}

constexpr std::size_t kLongestText = 300;

constexpr std::pair<std::string_view, std::string_view> kSpellings[] = {
    {"ß", "ss"},      {"n't", " not"},  {"10^3", " k "},  {"10³", " k "},   {"1e3", " k "},
    {"10^6", " mn "}, {"10⁶", " mn "},  {"1e6", " mn "},  {"(B/s", "(Bps"}, {"[B/s", "[Bps"},
    {" B/s", " Bps"}, {"(b/s", "(bps"}, {"[b/s", "[bps"}, {" b/s", " bps"}};

bool is_alphanumeric(char byte) { return is_letter(byte) || is_digit(byte); }

}  // namespace

constexpr std::string_view kOneOffWords =
    " construction build building capex capital investment invest opening setup installation "
    "install establishment purchase upfront oneoff onetime nrc bau neubau investition "
    "investitionen "
    "eroffnung errichtung einmalig einmalige ouverture investissement construccion apertura "
    "inversion costruzione investimento construcao abertura aanleg investering 建設 開設 設置 初期 "
    "投資 建设 ";
constexpr std::string_view kRecurringWords =
    " rent rental lease leasing operating operation operations operational running opex recurring "
    "overhead overheads maintenance upkeep mrc miete pacht betriebskosten laufende loyer "
    "exploitation fonctionnement alquiler operacion operativo affitto canone gestione aluguel huur "
    "賃料 運営 維持 ";
constexpr std::string_view kOpenWords =
    " open opened operating operational offen geoffnet ouvert ouverte abierto abierta aperto "
    "aberto geopend 稼働 営業 ";
constexpr std::string_view kTodayWords =
    " today now currently current presently already heute derzeit aktuell bereits aujourd "
    "actuellement deja hoy actualmente oggi attualmente hoje atualmente nu 現在 ";
constexpr std::string_view kSizeWords =
    " low high small medium mid large big s m l xs xl xxl smaller larger klein kleine mittel gross "
    "grosse niedrig hoch petit petite moyen moyenne grand grande pequeno pequena mediano mediana "
    "medio media piccolo piccola bajo baja alto alta groot laag hoog 小 中 大 ";
constexpr std::string_view kSizeNouns =
    " size sizes option level variant configuration grosse groesse stufe variante taille tamano "
    "tamanho taglia dimensione grootte 規模 サイズ ";
constexpr std::string_view kForecastWords =
    " low high base best worst optimistic pessimistic actual plan niedrig hoch ist soll ";
constexpr std::string_view kDetourWords =
    " detour circuity circuitry winding tortuosity umweg umwegfaktor rodeo omrijfactor 迂回 ";
constexpr std::string_view kReachWords =
    " radius reach longest range reichweite umkreis rayon raggio raio 半径 ";
constexpr std::string_view kTierWords[] = {
    " plant plants factory factories werk usine 工場 ",
    " depot depots dc dcs warehouse warehouses hub hubs lager entrepot almacen 倉庫 ",
    " customer customers client clients store stores shop shops kunde cliente 顧客 店舗 "};
constexpr std::string_view kLegWords[] = {" inbound primary trunk trunking linehaul vorlauf ",
                                          " outbound secondary nachlauf "};

constexpr std::string_view kConditionWords = " if when ";
constexpr std::string_view kScaledMoneyWords = " keur teur meur kusd musd cent cents ct pence ";
constexpr std::string_view kBlankCells = " - -- — n/a na none null ";
constexpr std::string_view kErrorCells =
    " #n/a #ref! #value! #div/0! #name? #num! #null! #spill! #calc! #field! #blocked! "
    "#connect! #busy! #unknown! #getting_data #error! #nv #bezug! #wert! #zahl! #n/d "
    "#n/b #valeur! #nom? ";
constexpr std::string_view kAllCells = " * all any alle ";
constexpr std::string_view kTotalCells =
    " total totals subtotal totale totaal sum summe gesamt 合計 ";
constexpr std::string_view kPeriodPrefixes = " q t week month year period ";
constexpr std::string_view kPeriodNames =
    " jan feb mar apr jun jul aug sep oct nov dec january february march april june "
    "july august september october november december januar februar janvier enero mon "
    "tue monday tuesday "
    "summer winter peak offpeak day night ";

// NOLINTBEGIN(bugprone-suspicious-missing-comma): each list runs over several lines.
constexpr std::string_view kFlagCells[] = {
    " no n false f 0 0.0 0,0 nein falsch non faux falso nao nee いいえ 無 なし 否 不可 × ✗ ",
    " yes y true t x 1 1.0 1,0 ja j wahr oui vrai si sim vero verdadero はい 有 あり 是 可 ○ 〇 ✓ "
    "✔ "};

constexpr std::string_view kWayCells[] = {
    " oneway 1way one single directed unidirectional uni simplex -> --> → einbahn einfach "
    "sensunique sentidounico sensounico 片道 一方通行 片方向 ",
    " twoway 2way two both bothways bothdirections bidirectional bidir bi undirected duplex <-> "
    "<--> <> ↔ ⇄ beide beidseitig beiderichtungen doublesens doblesentido doppiosenso ambos 双方向 "
    "両方向 往復 ",
    " shared halfduplex ", " eachway fullduplex perdirection "};

constexpr std::string_view kStandingCells[] = {
    " candidate optional option proposed proposal new newbuild planned potential possible future "
    "notbuilt unbuilt greenfield kandidat neu neubau geplant candidat nouveau nouvelle acreer "
    "aconstruire projet enprojet nuevo nueva candidato candidata propuesto propuesta nuovo nuova "
    "dacostruire novo nova nieuw gepland tobuild tobebuilt 候補 新設 新規 "
    "計画 ",
    " existing exists exist built alreadybuilt installed inservice inplace operational live lit "
    "current owned bestand bestehend vorhanden gebaut existant existante existente enservice "
    "enservicio inbetrieb esistente inservizio bestaand 既存 既設 ",
    " required mandatory must mustbuild mustopen mustbeopen muststayopen keepopen forceopen "
    "forcedopen fixedopen mustuse forced committed compulsory pflicht "
    "obligatoire 必須 ",
    " forbidden closed banned prohibited blocked excluded unavailable notavailable notallowed "
    "donotuse donotopen mustclose mustbeclosed mustnotopen forceclosed ruledout geschlossen "
    "disabled inactive decommissioned cancelled canceled outofservice gesperrt verboten "
    "interdit interdite ferme fermee prohibido cerrado cerrada vietato chiuso verboden "
    "notpermitted 禁止 閉鎖 廃止 ",
    " open active available allowed enabled inuse offen aktiv ouvert "};
// NOLINTEND(bugprone-suspicious-missing-comma)

std::vector<Word> words_in(std::string_view text) {
  std::string plain = unaccented(text.substr(0, kLongestText));
  for (const auto& [written, meant] : kSpellings) {
    for (std::size_t at = 0; (at = plain.find(written, at)) != std::string::npos;)
      plain.replace(at, written.size(), meant);
  }
  std::vector<Word> words;
  bool bracketed = false;
  for (std::string_view rest = plain; !rest.empty();) {
    const std::size_t before = words.size();
    std::size_t size = std::max<std::size_t>(first_character(rest).size, 1);
    const std::string twin = folded(rest.substr(0, size));
    if (rest.starts_with("m³") || (twin.size() > 1 && twin != "、" && twin != "・")) {
      size = take_other(rest, words);
    } else if (is_alphanumeric(rest[0])) {
      size = std::find_if_not(rest.begin(), rest.end(), is_alphanumeric) - rest.begin();
      // The "d" of "d'ouverture" is no day.
      const std::string_view after = rest.substr(size);
      const bool elided = size == 1 && is_letter(rest[0]) &&
                          (after.starts_with('\'') || after.starts_with("’")) && after.size() > 4;
      if (!elided) take_latin(rest.substr(0, size), words);
    } else if (twin == "/" || twin == "$" || twin == "#" || is_alphanumeric(twin[0])) {
      take_latin(twin == "/" ? "per" : twin == "#" ? "no" : twin, words);
    } else if (twin.find_first_of("()[]") == 0) {
      bracketed = twin == "(" || twin == "[";
    }
    for (std::size_t i = before; i < words.size(); ++i) words[i].bracketed = bracketed;
    rest.remove_prefix(size);
  }
  join_phrases(words);
  return words;
}

std::string_view word_for(const Measure& measure) {
  for (const UnitWords& unit : kUnits) {
    if (unit.measure == measure) return unit.words.substr(0, unit.words.find(' '));
  }
  return {};
}

bool names_second(const Word& word) { return lists(" s sec second ", word.text); }

Senses senses_in(std::string_view text) {
  Senses senses = 0;
  for (const Word& word : words_in(text)) senses |= word.senses;
  return senses;
}

bool has_word(std::string_view text, std::string_view list) {
  const std::vector<Word> words = words_in(text);
  // Scripts without spaces are cut into single characters, unless a word has a sense.
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i].text;
    const bool goes_on = i + 1 < words.size() && !is_alphanumeric(word[0]);
    if (lists(list, word) || (goes_on && lists(list, word + words[i + 1].text))) return true;
  }
  return false;
}

Meaning synonym_of(std::string_view key) {
  for (const Synonyms& synonyms : kSynonyms) {
    if (lists(synonyms.keys, key)) return synonyms.meaning;
  }
  return Meaning::kNone;
}

std::string squeezed(std::string_view text) {
  std::string key;
  if (text.size() > kLongestText) return key;
  for (const char byte : folded(unaccented(text))) {
    if (byte == '(' || byte == '[') break;
    if (is_alphanumeric(byte) || static_cast<unsigned char>(byte) >= 0x80) key += byte;
  }
  return key;
}

bool lists(std::string_view list, std::string_view word) {
  return !word.empty() && list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

}  // namespace capscale
