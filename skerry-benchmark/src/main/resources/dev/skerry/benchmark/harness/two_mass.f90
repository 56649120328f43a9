! Skerry's reference problem for AUTO-07p. The system is that of Hong, Barton and Neild,
! arXiv 2603.25599; AUTO-07p is by E. J. Doedel, B. E. Oldeman and others.
! Two coupled cubic oscillators for AUTO-07p, forced through a Stuart-Landau pair.
! PAR: 1 frequency, 2 share of the force (0 at the start, then 1), 11 period, 21-33 m1 m2 c1 c2 c3 k1 k2 k3 a1 a2 a3 F1 F2.
SUBROUTINE FUNC(NDIM,U,ICP,PAR,IJAC,F,DFDU,DFDP)
  IMPLICIT NONE
  INTEGER, INTENT(IN) :: NDIM, ICP(*), IJAC
  DOUBLE PRECISION, INTENT(IN) :: U(NDIM), PAR(*)
  DOUBLE PRECISION, INTENT(OUT) :: F(NDIM)
  DOUBLE PRECISION, INTENT(INOUT) :: DFDU(NDIM,NDIM), DFDP(NDIM,*)
  DOUBLE PRECISION link, slope, grow, gap
  gap = U(1)-U(3)
  link = PAR(24)*(U(2)-U(4)) + PAR(27)*gap + PAR(30)*gap**3
  grow = 1 - U(5)**2 - U(6)**2
  F(1) = U(2)
  F(2) = (PAR(2)*PAR(32)*U(6) - PAR(23)*U(2) - PAR(26)*U(1) - PAR(29)*U(1)**3 - link)/PAR(21)
  F(3) = U(4)
  F(4) = (PAR(2)*PAR(33)*U(6) - PAR(25)*U(4) - PAR(28)*U(3) - PAR(31)*U(3)**3 + link)/PAR(22)
  F(5) = grow*U(5) + PAR(1)*U(6)
  F(6) = grow*U(6) - PAR(1)*U(5)
  IF (IJAC == 0) RETURN
  slope = PAR(27) + 3*PAR(30)*gap**2
  DFDU = 0
  DFDU(1,2) = 1
  DFDU(2,:) = (/ -PAR(26)-3*PAR(29)*U(1)**2-slope, -PAR(23)-PAR(24), slope, PAR(24), 0d0, PAR(2)*PAR(32) /)/PAR(21)
  DFDU(3,4) = 1
  DFDU(4,:) = (/ slope, PAR(24), -PAR(28)-3*PAR(31)*U(3)**2-slope, -PAR(25)-PAR(24), 0d0, PAR(2)*PAR(33) /)/PAR(22)
  DFDU(5,5:6) = (/ grow-2*U(5)**2, PAR(1)-2*U(5)*U(6) /)
  DFDU(6,5:6) = (/ -PAR(1)-2*U(5)*U(6), grow-2*U(6)**2 /)
  IF (IJAC == 1) RETURN
  DFDP(:,1) = (/ 0d0, 0d0, 0d0, 0d0, U(6), -U(5) /)
  DFDP(:,2) = (/ 0d0, PAR(32)*U(6)/PAR(21), 0d0, PAR(33)*U(6)/PAR(22), 0d0, 0d0 /)
END SUBROUTINE

! Reads the starting frequency and the thirteen parameters from the file `parameters`.
SUBROUTINE STPNT(NDIM,U,PAR,T)
  IMPLICIT NONE
  INTEGER, INTENT(IN) :: NDIM
  DOUBLE PRECISION, INTENT(INOUT) :: U(NDIM), PAR(*)
  DOUBLE PRECISION, INTENT(IN) :: T
  DOUBLE PRECISION, PARAMETER :: TURN = 8*ATAN(1d0)
  DOUBLE PRECISION, SAVE :: given(14)
  LOGICAL, SAVE :: loaded = .FALSE.
  IF (.NOT. loaded) THEN
    OPEN(40, FILE='parameters'); READ(40,*) given; CLOSE(40); loaded = .TRUE.
  END IF
  PAR(1) = given(1); PAR(2) = 0; PAR(11) = TURN/given(1); PAR(21:33) = given(2:14)
  U = (/ 0d0, 0d0, 0d0, 0d0, SIN(TURN*T), COS(TURN*T) /)
END SUBROUTINE

SUBROUTINE BCND
END SUBROUTINE
SUBROUTINE ICND
END SUBROUTINE
SUBROUTINE FOPT
END SUBROUTINE
SUBROUTINE PVLS
END SUBROUTINE
