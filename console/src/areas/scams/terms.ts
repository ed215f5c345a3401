import type {
  AgeRange,
  AlertSeverity,
  CampaignStatus,
  IndicatorRisk,
  IndicatorType,
  PaymentMethod,
  Province,
  ReportTrend,
  ScamCategory,
} from "../../api/schema";
import type { Tone } from "../../ui/Badge";
import { bilingual } from "./bilingual";

// The API's enums in words, for the public pages and the admins' alike.

export const PROVINCES = bilingual<Record<Province, string>>(
  {
    AB: "Alberta",
    BC: "British Columbia",
    MB: "Manitoba",
    NB: "New Brunswick",
    NL: "Newfoundland and Labrador",
    NT: "Northwest Territories",
    NS: "Nova Scotia",
    NU: "Nunavut",
    ON: "Ontario",
    PE: "Prince Edward Island",
    QC: "Quebec",
    SK: "Saskatchewan",
    YT: "Yukon",
  },
  {
    AB: "Alberta",
    BC: "Colombie-Britannique",
    PE: "Île-du-Prince-Édouard",
    MB: "Manitoba",
    NB: "Nouveau-Brunswick",
    NS: "Nouvelle-Écosse",
    NU: "Nunavut",
    ON: "Ontario",
    QC: "Québec",
    SK: "Saskatchewan",
    NL: "Terre-Neuve-et-Labrador",
    NT: "Territoires du Nord-Ouest",
    YT: "Yukon",
  },
);

export const CATEGORIES = bilingual<Record<ScamCategory, string>>(
  {
    CRA_IRS: "Taxes",
    GOVERNMENT: "Government",
    BANK: "Banks",
    DELIVERY: "Deliveries",
    TOLL: "Tolls and fines",
    TELECOM: "Phone and internet",
    UTILITY: "Utilities",
    SUBSCRIPTION: "Subscriptions",
    TECH_SUPPORT: "Tech support",
    EMERGENCY: "Family emergency",
    ROMANCE: "Romance",
    INVESTMENT: "Investments",
    JOB: "Jobs",
    PRIZE: "Prizes",
    EXTORTION: "Extortion",
    MARKETPLACE: "Buying and selling",
    RENTAL: "Rentals",
    LOAN: "Loans",
    RECOVERY: "Money recovery",
    CHARITY: "Charities",
    OTHER: "Other",
  },
  {
    CRA_IRS: "Impôts",
    GOVERNMENT: "Gouvernement",
    BANK: "Banques",
    DELIVERY: "Livraisons",
    TOLL: "Péages et amendes",
    TELECOM: "Téléphone et Internet",
    UTILITY: "Services publics",
    SUBSCRIPTION: "Abonnements",
    TECH_SUPPORT: "Soutien technique",
    EMERGENCY: "Urgence familiale",
    ROMANCE: "Rencontres",
    INVESTMENT: "Placements",
    JOB: "Emplois",
    PRIZE: "Prix et concours",
    EXTORTION: "Extorsion",
    MARKETPLACE: "Achat et vente",
    RENTAL: "Locations",
    LOAN: "Prêts",
    RECOVERY: "Récupération d’argent",
    CHARITY: "Dons de charité",
    OTHER: "Autre",
  },
);

export const INDICATOR_TYPES = bilingual<Record<IndicatorType, string>>(
  {
    phone: "Phone number",
    email: "E-mail address",
    url: "Link",
    domain: "Website",
    crypto_wallet: "Crypto wallet",
    ip: "IP address",
  },
  {
    phone: "Numéro de téléphone",
    email: "Adresse courriel",
    url: "Lien",
    domain: "Site Web",
    crypto_wallet: "Portefeuille de cryptomonnaie",
    ip: "Adresse IP",
  },
);

export const PAYMENT_METHODS = bilingual<Record<PaymentMethod, string>>(
  {
    "gift card": "gift cards",
    "e-Transfer": "Interac e-Transfer",
    crypto: "cryptocurrency",
    wire: "wire transfer",
    card: "credit or debit card",
    cash: "cash",
    "payment app": "a payment app",
  },
  {
    "gift card": "cartes-cadeaux",
    "e-Transfer": "virement Interac",
    crypto: "cryptomonnaie",
    wire: "virement bancaire",
    card: "carte de crédit ou de débit",
    cash: "argent comptant",
    "payment app": "application de paiement",
  },
);

export const STATUSES = bilingual<Record<CampaignStatus | "unreported", string>>(
  {
    active: "Active",
    declining: "Declining",
    dormant: "Dormant",
    unreported: "No reports here yet",
  },
  {
    active: "Active",
    declining: "En baisse",
    dormant: "En dormance",
    unreported: "Aucun signalement ici",
  },
);

export const TRENDS = bilingual<Record<ReportTrend, string>>(
  { increasing: "Rising this week", steady: "Steady this week", decreasing: "Falling this week" },
  {
    increasing: "En hausse cette semaine",
    steady: "Stable cette semaine",
    decreasing: "En baisse cette semaine",
  },
);

export const RISKS = bilingual<Record<IndicatorRisk, string>>(
  {
    critical: "Very high risk",
    high: "High risk",
    medium: "Medium risk",
    low: "Few recent reports",
  },
  {
    critical: "Risque très élevé",
    high: "Risque élevé",
    medium: "Risque moyen",
    low: "Peu de signalements récents",
  },
);

export const SEVERITIES = bilingual<Record<AlertSeverity, string>>(
  { info: "Information", warning: "Warning", critical: "Critical" },
  { info: "Information", warning: "Avertissement", critical: "Critique" },
);

export const AGE_RANGES = bilingual<Record<AgeRange, string>>(
  { "18-30": "18 to 30", "31-50": "31 to 50", "51-65": "51 to 65", "65+": "Over 65" },
  {
    "18-30": "18 à 30 ans",
    "31-50": "31 à 50 ans",
    "51-65": "51 à 65 ans",
    "65+": "Plus de 65 ans",
  },
);

// Nothing here is ever "good": green would read as safe.

export const RISK_TONES: Record<IndicatorRisk, Tone> = {
  critical: "danger",
  high: "danger",
  medium: "warning",
  low: "neutral",
};

export const SEVERITY_TONES: Record<AlertSeverity, Tone> = {
  info: "neutral",
  warning: "warning",
  critical: "danger",
};
