/** A checker of sums of multiples, with the proof that it is right. It heads every Coq file. */
export const COQ_CHECKER = `Require Import ZArith List Setoid Morphisms.
Import ListNotations.

(* Expressions in integers, central elements and other elements of a ring. *)
Inductive expr :=
  Num (n : Z) | Sc (i : nat) | El (i : nat) | Add (a b : expr) | Sub (a b : expr) | Mul (a b : expr).
Definition term := (Z * list nat * list nat)%type.

Fixpoint sorted (i : nat) (s : list nat) :=
  match s with j :: t => if Nat.leb i j then i :: s else j :: sorted i t | [] => [i] end.
Fixpoint same (u v : list nat) :=
  match u, v with [], [] => true | i :: u, j :: v => if Nat.eqb i j then same u v else false | _, _ => false end.
Fixpoint gather (a : term) (p : list term) : list term :=
  match p with
  | [] => [a]
  | (d, t, v) :: q => let '(c, s, u) := a in
    if (if same u v then same s t else false)
    then (if Z.eqb (Z.add c d) Z0 then q else (Z.add c d, t, v) :: q) else (d, t, v) :: gather a q
  end.
Definition plus (p q : list term) := fold_right gather q p.
Definition times (a b : term) : term :=
  let '(c, s, u) := a in let '(d, t, v) := b in (Z.mul c d, fold_right sorted t s, u ++ v).
Definition product (p q : list term) := fold_right (fun a => plus (map (times a) q)) [] p.
Fixpoint expand (e : expr) : list term :=
  match e with
  | Num n => [(n, [], [])] | Sc i => [(Zpos 1, [i], [])] | El i => [(Zpos 1, [], [i])]
  | Add a b => plus (expand a) (expand b)
  | Sub a b => plus (product [(Zneg 1, [], [])] (expand b)) (expand a)
  | Mul a b => product (expand a) (expand b)
  end.

(* A step (k, e, m) says that k e is the sum, over (l, i, r) in m, of l times equation i times r. *)
Definition step := (positive * expr * list (expr * nat * expr))%type.
Definition combine (known : list expr) (m : list (expr * nat * expr)) :=
  fold_right (fun '(l, i, r) => Add (Mul (Mul l (List.nth i known (Num Z0))) r)) (Num Z0) m.
Fixpoint follows (known : list expr) (steps : list step) (k : positive) (e : expr) m :=
  let holds k e m := forallb (fun '(c, _, _) => Z.eqb c Z0) (expand (Sub (Mul (Num (Zpos k)) e) (combine known m))) in
  match steps with
  | [] => holds k e m
  | (j, d, n) :: rest => if holds j d n then follows (known ++ [d]) rest k e m else false
  end.

Require Import Ncring Ncring_initial Ncring_tac.
Section Soundness.
Context {R : Type} \`{Ring R}.
Definition num (n : Z) : R := gen_phiZ n.
Definition central (s : R) := forall y : R, s * y == y * s.
Definition characteristic_zero := forall k (y : R), num (Zpos k) * y == 0 -> y == 0.
Variables scalars elements : list R.
Hypothesis commuting : Forall central scalars.
Hypothesis cancelling : characteristic_zero.

Fixpoint value (e : expr) : R :=
  match e with
  | Num n => num n | Sc i => List.nth i scalars (0 : R) | El i => List.nth i elements (0 : R)
  | Add a b => value a + value b | Sub a b => value a - value b | Mul a b => value a * value b
  end.
Definition word (l : list R) (u : list nat) : R := fold_right (fun i y => List.nth i l (0 : R) * y) 1 u.
Definition monomial (a : term) : R := let '(c, s, u) := a in num c * (word scalars s * word elements u).
Definition total (p : list term) : R := fold_right (fun a y => monomial a + y) 0 p.

Lemma num_add c d : num (Z.add c d) == num c + num d. Proof. apply gen_phiZ_add. Qed.
Lemma num_mul c d : num (Z.mul c d) == num c * num d. Proof. apply gen_phiZ_mul. Qed.
Lemma num_central c : central (num c).
Proof.
  assert (P : forall p, central (num (Zpos p))).
  { intros p y. induction p using Pos.peano_ind. { change (1 * y == y * 1). non_commutative_ring. }
    rewrite Pos2Z.inj_succ, <- Z.add_1_r, num_add, ring_distr_l, ring_distr_r, IHp.
    change (num (Zpos 1)) with (1 : R). non_commutative_ring. }
  intro y. destruct c. { change (0 * y == y * 0). non_commutative_ring. } { apply P. }
  change (- num (Zpos p) * y == y * - num (Zpos p)). rewrite <- ring_opp_mul_l, <- ring_opp_mul_r, (P p y). reflexivity.
Qed.
Lemma scalar_central i : central (List.nth i scalars (0 : R)).
Proof.
  destruct (nth_in_or_default i scalars (0 : R)) as [I | E]. { exact (proj1 (Forall_forall _ _) commuting _ I). }
  rewrite E. exact (num_central Z0).
Qed.
Lemma swap a b y : central a -> a * (b * y) == b * (a * y).
Proof. intro C. rewrite !ring_mul_assoc, (C b). reflexivity. Qed.
Lemma word_central s : central (word scalars s).
Proof.
  intro y. induction s; simpl. { non_commutative_ring. }
  rewrite <- ring_mul_assoc, IHs. apply swap, scalar_central.
Qed.
Lemma word_sorted i s : word scalars (sorted i s) == List.nth i scalars (0 : R) * word scalars s.
Proof.
  induction s; simpl. { reflexivity. } destruct (Nat.leb i a); simpl. { reflexivity. }
  rewrite IHs. apply swap, scalar_central.
Qed.
Lemma word_merged s t : word scalars (fold_right sorted t s) == word scalars s * word scalars t.
Proof. induction s; simpl. { symmetry. apply ring_mul_1_l. } rewrite word_sorted, IHs. apply ring_mul_assoc. Qed.
Lemma word_joined u v : word elements (u ++ v) == word elements u * word elements v.
Proof. induction u; simpl. { symmetry. apply ring_mul_1_l. } rewrite IHu. apply ring_mul_assoc. Qed.
Lemma same_equal u : forall v, same u v = true -> u = v.
Proof.
  induction u; destruct v; simpl; try easy. destruct (Nat.eqb_spec a n); try easy. intro. f_equal; auto.
Qed.
Lemma total_gather a p : total (gather a p) == monomial a + total p.
Proof.
  destruct a as [[c s] u]. induction p as [| [[d t] v] q IH]. { reflexivity. }
  cbn [gather]. destruct (if same u v then same s t else false) eqn:E.
  - destruct (same u v) eqn:F; try easy. apply same_equal in E, F. subst.
    transitivity (monomial (Z.add c d, t, v) + total q).
    + destruct (Z.eqb_spec (Z.add c d) Z0) as [-> | _]; [| reflexivity].
      cbn [monomial]. change (num Z0) with (0 : R). rewrite ring_mul_0_l, ring_add_0_l. reflexivity.
    + cbn [monomial total fold_right]. rewrite num_add, ring_distr_l, ring_add_assoc. reflexivity.
  - change (monomial (d, t, v) + total (gather (c, s, u) q) == monomial (c, s, u) + (monomial (d, t, v) + total q)).
    rewrite IH, !ring_add_assoc, (ring_add_comm (monomial (d, t, v))). reflexivity.
Qed.
Lemma total_plus p q : total (plus p q) == total p + total q.
Proof. induction p; simpl. { symmetry. apply ring_add_0_l. } rewrite total_gather, IHp. apply ring_add_assoc. Qed.
Lemma monomial_times a b : monomial (times a b) == monomial a * monomial b.
Proof.
  destruct a as [[c s] u], b as [[d t] v]. simpl. rewrite num_mul, word_merged, word_joined, <- !ring_mul_assoc.
  rewrite (swap (word scalars t) (word elements u)) by apply word_central.
  rewrite (swap (num d) (word scalars s)), (swap (num d) (word elements u)) by apply num_central. reflexivity.
Qed.
Lemma total_product p q : total (product p q) == total p * total q.
Proof.
  induction p; simpl. { symmetry. apply ring_mul_0_l. }
  rewrite total_plus, IHp, ring_distr_l. apply ring_plus_comp; [clear IHp | reflexivity].
  induction q; simpl. { symmetry. apply ring_mul_0_r. } rewrite IHq, monomial_times, ring_distr_r. reflexivity.
Qed.
Lemma total_expand e : total (expand e) == value e.
Proof.
  induction e; cbn [expand value]; rewrite ?total_plus, ?total_product, ?IHe1, ?IHe2; try reflexivity;
    cbn [total fold_right monomial word]; change (num (Zpos 1)) with (1 : R); change (num (Zneg 1)) with (- (1 : R));
    rewrite ?ring_add_0_r, ?ring_mul_1_l, ?ring_mul_1_r, <- ?ring_opp_mul_l, ?ring_mul_1_l; try reflexivity.
  rewrite ring_sub_def. apply ring_add_comm.
Qed.

Definition vanishes (e : expr) := value e == 0.
Lemma one_step known k e m : Forall vanishes known -> follows known [] k e m = true -> vanishes e.
Proof.
  intros K F. apply (cancelling k).
  assert (C : value (combine known m) == 0).
  { clear F. induction m as [| [[l i] r] m IH]; simpl. { reflexivity. }
    assert (N : value (List.nth i known (Num Z0)) == 0).
    { destruct (nth_in_or_default i known (Num Z0)) as [I | ->]; [exact (proj1 (Forall_forall _ _) K _ I) | reflexivity]. }
    rewrite N, IH, ring_mul_0_r, ring_mul_0_l. apply ring_add_0_l. }
  transitivity (value (Sub (Mul (Num (Zpos k)) e) (combine known m))).
  { cbn [value]. rewrite C. generalize (num (Zpos k) * value e). intro. non_commutative_ring. }
  rewrite <- total_expand. cbn [follows] in F. induction (expand _) as [| [[c s] u] p IH]. { reflexivity. }
  simpl in F. apply andb_prop in F as [Z F]. apply Z.eqb_eq in Z. subst. cbn [total fold_right monomial].
  change (num Z0) with (0 : R). rewrite ring_mul_0_l, ring_add_0_l. exact (IH F).
Qed.
Theorem sound given steps k a b m :
  Forall (fun '(l, r) => value l == value r) given ->
  follows (map (fun '(l, r) => Sub l r) given) steps k (Sub a b) m = true -> value a == value b.
Proof.
  intros G. assert (K : Forall vanishes (map (fun '(l, r) => Sub l r) given)).
  { induction G as [| [l r] ? E]; constructor; auto. unfold vanishes. cbn [value]. rewrite E, ring_sub_def. apply ring_opp_def. }
  clear G. revert K. generalize (map (fun '(l, r) => Sub l r) given).
  induction steps as [| [[j d] n] rest IH]; intros known K F.
  - apply (one_step _ _ _ _ K) in F. transitivity (value a - value b + value b).
    { generalize (value a) (value b). intros. non_commutative_ring. }
    unfold vanishes in F. cbn [value] in F. rewrite F. apply ring_add_0_l.
  - change ((if follows known [] j d n then follows (known ++ d :: nil) rest k (Sub a b) m else false) = true) in F.
    destruct (follows known [] j d n) eqn:E; try easy.
    apply (IH (known ++ d :: nil)); auto. apply Forall_app. split; auto. constructor; auto. exact (one_step _ _ _ _ K E).
Qed.
End Soundness.
`;
