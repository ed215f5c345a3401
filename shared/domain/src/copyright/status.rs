//! Where a request can stand, and what each party can say.

use crate::choices::choices;

choices! {
    #[schema(as = CopyrightStatus)]
    Status, "a status" {
        PendingValidation = "PENDING_VALIDATION",
        ApprovedPendingCreator = "APPROVED_PENDING_CREATOR",
        RejectedByAi = "REJECTED_BY_AI",
        ManualReviewRequired = "MANUAL_REVIEW_REQUIRED",
        ResolvedContentRemoved = "RESOLVED_CONTENT_REMOVED",
        EscalatedToAdmin = "ESCALATED_TO_ADMIN",
        CounterClaimFiled = "COUNTER_CLAIM_FILED",
        RejectedByAdmin = "REJECTED_BY_ADMIN",
        EscalatedLegalReview = "ESCALATED_LEGAL_REVIEW",
        UpheldByAdmin = "UPHELD_BY_ADMIN",
        Withdrawn = "WITHDRAWN",
    }
}

impl Status {
    /// Whether somebody still has to act.
    pub fn is_open(self) -> bool {
        matches!(self, Self::PendingValidation | Self::ApprovedPendingCreator) || self.needs_admin()
    }

    pub fn needs_admin(self) -> bool {
        use Status::*;
        matches!(self, ManualReviewRequired | EscalatedToAdmin | CounterClaimFiled | EscalatedLegalReview)
    }
}

choices! {
    #[schema(as = CopyrightResponseType)]
    ResponseType, "a response" { AgreeRemove = "AGREE_REMOVE", Dispute = "DISPUTE", CounterClaim = "COUNTER_CLAIM", }
}

choices! {
    /// `APPROVE` passes a request to the creator, and says nothing of who is right. `UPHOLD` is the verdict for the
    /// complainant. `CONFIRM_REMOVAL` accepts a creator's removal that was in doubt.
    #[schema(as = CopyrightDecision)]
    Decision, "a decision" {
        Approve = "APPROVE", Reject = "REJECT", Escalate = "ESCALATE", Uphold = "UPHOLD",
        ConfirmRemoval = "CONFIRM_REMOVAL",
    }
}
