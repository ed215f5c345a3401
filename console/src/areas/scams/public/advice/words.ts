import { bilingual } from "../../bilingual";

export const WORDS = bilingual(
  {
    title: "What to do next",
    scam: [
      "Do not reply, pay, call its numbers or open its links.",
      "If it could be real, contact the organisation or person yourself, at a number that you already have.",
      "Forward a scam text to 7726, which tells your carrier. Then block the sender.",
    ],
    unknown: [
      "Ask the real organisation or person, at a number that you already have, such as the one on your card or bill.",
      "Until then, open no link and give no code, password or money.",
      "Be wary of threats, deadlines, secrecy, and requests for gift cards or cryptocurrency.",
    ],
    already: "If you already paid or clicked",
    recovery: [
      "Call your bank now, at the number on your card. If you paid with gift cards, call their issuer.",
      "Change any password that you typed. If you gave personal details, tell Equifax and TransUnion.",
      "Keep the message and your receipts, and tell your local police.",
      "Ignore anyone who offers to get your money back for a fee.",
    ],
    centre: "Report fraud to the Canadian Anti-Fraud Centre:",
  },
  {
    title: "Que faire maintenant",
    scam: [
      "Ne répondez pas, ne payez pas, n’appelez aucun de ses numéros et n’ouvrez aucun de ses liens.",
      "Si le message pourrait être vrai, joignez vous-même l’organisme ou la personne, à un numéro que vous avez déjà.",
      "Transférez un texto frauduleux au 7726 pour aviser votre fournisseur, puis bloquez l’expéditeur.",
    ],
    unknown: [
      "Vérifiez auprès du véritable organisme ou de la personne, à un numéro que vous avez déjà, comme celui de votre carte ou de votre facture.",
      "D’ici là, n’ouvrez aucun lien et ne donnez ni code, ni mot de passe, ni argent.",
      "Méfiez-vous des menaces, de l’urgence, du secret et des demandes de cartes-cadeaux ou de cryptomonnaie.",
    ],
    already: "Si vous avez déjà payé ou cliqué",
    recovery: [
      "Appelez tout de suite votre institution financière, au numéro inscrit sur votre carte. Pour des cartes-cadeaux, appelez leur émetteur.",
      "Changez tout mot de passe que vous avez saisi. Si vous avez donné des renseignements personnels, avisez Equifax et TransUnion.",
      "Gardez le message et vos reçus, et avisez votre service de police.",
      "Ignorez quiconque offre de récupérer votre argent moyennant des frais.",
    ],
    centre: "Signalez la fraude au Centre antifraude du Canada\u00a0:",
  },
);
